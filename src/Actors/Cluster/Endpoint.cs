using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace PercolationActors.Actors.Cluster;

/// <summary>
/// A host and a port. Akka drops a message whose address is spelled differently from its own, so both ends use numbers.
/// </summary>
public sealed record Endpoint(string Host, int Port)
{
    public bool IsLoopback => IPAddress.IsLoopback(Address());

    internal string UriHost => Host.Contains(':') ? $"[{Host}]" : Host;

    public static Endpoint Parse(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = colon > 0 ? text[..colon].Trim('[', ']') : "";
        return Uri.CheckHostName(host) != UriHostNameType.Unknown && ushort.TryParse(text.AsSpan(colon + 1), out ushort port)
            ? new Endpoint(host, port)
            : throw new InputException($"'{text}' is not HOST:PORT. Write it like node17:4053.");
    }

    public override string ToString() => $"{UriHost}:{Port}";

    internal Endpoint Resolve() => this with { Host = Address().ToString() };

    /// <summary>Where others reach a listener here: for "every interface", the machine's main address.</summary>
    internal Endpoint Public()
    {
        var address = Address();
        if (!address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any))
            return Resolve();
        var main = NetworkInterface.GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus != OperationalStatus.Down)
            .Select(card => card.GetIPProperties())
            .OrderByDescending(card => card.GatewayAddresses.Count > 0)
            .SelectMany(card => card.UnicastAddresses.Select(unicast => unicast.Address))
            .FirstOrDefault(own =>
                own.AddressFamily == address.AddressFamily && !IPAddress.IsLoopback(own) && !own.IsIPv6LinkLocal);
        return this with { Host = (main ?? IPAddress.Loopback).ToString() };
    }

    internal void RequireFree()
    {
        try
        {
            using var listener = new TcpListener(Address(), Port);
            listener.Start();
        }
        catch (SocketException error)
        {
            throw new InputException($"--listen {this}: {error.Message}. Give a free port and an address of this machine.");
        }
    }

    private IPAddress Address()
    {
        if (IPAddress.TryParse(Host, out var literal))
            return literal;
        try
        {
            // Debian also lists a machine's own name under loopback, where no other machine would find it.
            return Dns.GetHostAddresses(Host)
                .OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork)
                .ThenBy(IPAddress.IsLoopback)
                .First();
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            throw new InputException($"{this}: no host is called '{Host}'. Check the name, or give its address.");
        }
    }
}
