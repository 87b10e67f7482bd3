using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace PercolationActors.Actors.Cluster;

/// <summary>
/// A campaign's own authority and the one certificate that it signed, which coordinators and workers all present. The
/// authority's key is never stored, so nothing else can be signed with it.
/// </summary>
public sealed class Credentials(X509Certificate2 certificate, X509Certificate2 authority)
{
    private const string AuthorityFile = "ca.pem";
    private const string CertificateFile = "node.pem";
    private const string KeyFile = "node.key";

    public X509Certificate2 Certificate => certificate;

    public static void Create(string folder)
    {
        string[] paths = [.. new[] { AuthorityFile, CertificateFile, KeyFile }.Select(name => Path.Combine(folder, name))];
        if (Array.Find(paths, File.Exists) is { } existing)
            throw new InputException($"{existing}: already exists, and a campaign may be using it. Choose another folder.");
        // A day's grace for clocks that disagree.
        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(5));

        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = new CertificateRequest(
            $"CN=percolate campaign {Guid.NewGuid():N}", authorityKey, HashAlgorithmName.SHA256);
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        authorityRequest.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        using var authority = authorityRequest.CreateSelfSigned(from, until);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=percolate-node", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true));
        using var signed = request.Create(authority, from, until, RandomNumberGenerator.GetBytes(12));

        Directory.CreateDirectory(folder);
        WritePrivate(Path.Combine(folder, KeyFile), key.ExportPkcs8PrivateKeyPem());
        WritePrivate(Path.Combine(folder, CertificateFile), signed.ExportCertificatePem());
        WritePrivate(Path.Combine(folder, AuthorityFile), authority.ExportCertificatePem());
    }

    public static Credentials Load(string folder)
    {
        try
        {
            using var pair = X509Certificate2.CreateFromPemFile(
                Path.Combine(folder, CertificateFile), Path.Combine(folder, KeyFile));
            // Windows can use a key for TLS only after it has been through PKCS #12.
            var credentials = new Credentials(
                X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null),
                X509CertificateLoader.LoadCertificateFromFile(Path.Combine(folder, AuthorityFile)));
            return credentials.Trusts(credentials.Certificate)
                ? credentials
                : throw new CryptographicException($"{CertificateFile} has expired or was not signed by {AuthorityFile}.");
        }
        catch (Exception error) when (error is IOException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"--tls {folder}: {error.Message} Make a campaign's certificates with `percolate certs FOLDER`.");
        }
    }

    /// <summary>
    /// Host names are not checked: batch nodes have no names known in advance, and the authority vouches for the campaign.
    /// </summary>
    public bool Trusts(X509Certificate2? peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return peer is not null && chain.Build(peer);
    }

    private static void WritePrivate(string path, string pem)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var file = new FileStream(path, options);
        file.Write(Encoding.ASCII.GetBytes(pem + "\n"));
    }
}
