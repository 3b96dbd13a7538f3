using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Dispatch.Platform.Hosting;

namespace Dispatch.SystemTests;

public sealed class ClientTlsTests(Servers servers)
{
    [Fact]
    public async Task A_client_that_trusts_the_issuer_is_served_over_TLS_1_3_and_a_key_of_another_certificate_stops_the_start()
    {
        using TestIssuer issuer = new(), other = new();
        await using var dispatch = new Installation(servers, await servers.NewDatabaseAsync(), Town.Of(1)) { Scheme = "https" };
        dispatch.Overrides["Kestrel:Certificates:Default:Path"] = issuer.CertificateFile;
        dispatch.Overrides["Kestrel:Certificates:Default:KeyPath"] = other.KeyFile;
        (await Should.ThrowAsync<InvalidOperationException>(() => dispatch.RestartAsync(ServiceNames.Risk))).Message.ShouldContain("key");

        dispatch.Overrides["Kestrel:Certificates:Default:KeyPath"] = issuer.KeyFile;
        await dispatch.RestartAsync(ServiceNames.Risk);

        (await AskAsync(dispatch.Url, issuer)).ShouldBe("Healthy");
        (await Should.ThrowAsync<HttpRequestException>(() => AskAsync(dispatch.Url, other))).HttpRequestError
            .ShouldBe(HttpRequestError.SecureConnectionError);
    }

    private static async Task<string> AskAsync(string url, TestIssuer trusted)
    {
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust.CustomTrustStore.ImportFromPemFile(trusted.IssuerFile);
        using var http = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            SslOptions = { CertificateChainPolicy = trust, EnabledSslProtocols = SslProtocols.Tls13 },
        });
        return await http.GetStringAsync($"{url}/health/live", TestContext.Current.CancellationToken);
    }
}
