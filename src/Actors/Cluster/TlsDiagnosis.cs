using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace PercolationActors.Actors.Cluster;

/// <summary>A coordinator hangs up on a stranger without a word. A handshake of our own tells the worker's owner why.</summary>
internal static class TlsDiagnosis
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3), Pause = TimeSpan.FromSeconds(1);

    private const string NoTls = "it does not use TLS. Start it with the same --tls FOLDER.";

    /// <summary>A coordinator that is dying hangs up like one without TLS, but not for this many pauses.</summary>
    private const int Confirmations = 4;

    /// <summary>Null if TLS is not the trouble, or nobody is there to tell.</summary>
    public static async Task<string?> ExplainAsync(Endpoint coordinator, Credentials? credentials, CancellationToken cancel)
    {
        string? cause = await ShakeHandsAsync(coordinator, credentials, cancel);
        for (int confirmed = 0; cause == NoTls && confirmed < Confirmations; confirmed++)
        {
            await Task.Delay(Pause, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cause = await ShakeHandsAsync(coordinator, credentials, cancel);
        }

        return cause;
    }

    private static async Task<string?> ShakeHandsAsync(Endpoint coordinator, Credentials? credentials, CancellationToken cancel)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(Patience);
        bool? trusted = null;
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(coordinator.Host, coordinator.Port, timeout.Token);
            await using var tls = new SslStream(client.GetStream(), leaveInnerStreamOpen: false, (_, certificate, _, _) =>
            {
                trusted = credentials?.Trusts(certificate as X509Certificate2) ?? false;
                return false;
            });
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions { TargetHost = "percolate-node" },
                timeout.Token);
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return null;
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            // The handshake was only to see the certificate.
        }
        return (trusted, credentials) switch
        {
            (false, null) => "it admits only workers with its campaign's certificates. Give them with --tls FOLDER.",
            (false, _) => "its certificate is another campaign's. Give --tls the folder that the coordinator uses.",
            (null, not null) => NoTls,
            _ => null,
        };
    }
}
