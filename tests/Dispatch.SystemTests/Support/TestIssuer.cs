using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Dispatch.SystemTests;

/// <summary>A new certificate authority, and a server's certificate from it for 127.0.0.1 alone, as PEM files.</summary>
internal sealed class TestIssuer : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public TestIssuer()
    {
        var now = DateTimeOffset.UtcNow;
        using var issuerKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var issuerRequest = new CertificateRequest("CN=Test issuer", issuerKey, HashAlgorithmName.SHA256);
        issuerRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var issuer = issuerRequest.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));

        using var serverKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var serverRequest = new CertificateRequest("CN=127.0.0.1", serverKey, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        serverRequest.CertificateExtensions.Add(names.Build());
        using var server = serverRequest.Create(issuer, now.AddDays(-1), now.AddDays(1), [1]);

        File.WriteAllText(IssuerFile, issuer.ExportCertificatePem());
        File.WriteAllText(CertificateFile, server.ExportCertificatePem());
        File.WriteAllText(KeyFile, serverKey.ExportPkcs8PrivateKeyPem());
    }

    public string IssuerFile => _folder.PathOf("issuer.pem");

    public string CertificateFile => _folder.PathOf("server.crt");

    public string KeyFile => _folder.PathOf("server.key");

    public void Dispose() => _folder.Dispose();
}
