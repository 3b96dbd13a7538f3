using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using MassTransit;
using MassTransit.RabbitMqTransport;
using MassTransit.RabbitMqTransport.Configuration;
using Microsoft.AspNetCore.WebUtilities;
using RabbitMQ.Client.Exceptions;

namespace Dispatch.Platform.Bus;

/// <summary>How the broker is reached. Left to itself, MassTransit turns TLS on by the port, takes any issuer, and fixes TLS 1.2.</summary>
internal static class BrokerConnection
{
    private const string Setting = "ConnectionStrings__RabbitMq";
    private const string IssuersParameter = "cacertfile";
    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";

    public static RabbitMqHostSettings SettingsOf(Uri address)
    {
        var host = new RabbitMqHostConfigurator(address);
        string? issuersFile = QueryHelpers.ParseQuery(address.Query).GetValueOrDefault(IssuersParameter);

        // Port 5671 means TLS under any scheme, so that no address which was encrypted becomes clear text.
        if (address.Scheme is not ("amqps" or "rabbitmqs") && !host.Settings.Ssl)
        {
            return issuersFile is null
                ? host.Settings
                : throw new BadInputException(Setting, $"has '{IssuersParameter}', so it must start with 'amqps://'.");
        }

        var issuers = issuersFile is null ? null : ReadIssuers(issuersFile);
        host.UseSsl(tls =>
        {
            tls.Protocol = SslProtocols.None; // The newest that the system and the broker share.
            tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
            if (issuers is not null)
            {
                tls.CertificateValidationCallback = (_, certificate, chain, errors) => IsIssuedBy(issuers, certificate, chain, errors);
            }
        });
        return host.Settings;
    }

    /// <summary>The bus would take a refused certificate for a broker that is still starting, and never say why it gave up.</summary>
    public static async Task RequireTrustedAsync(Uri address, CancellationToken cancellation)
    {
        var settings = SettingsOf(address);
        if (!settings.Ssl)
        {
            return;
        }

        try
        {
            await using var connection = await settings.GetConnectionFactory().CreateConnectionAsync(cancellation);
            await connection.CloseAsync(RabbitMQ.Client.Constants.ReplySuccess, "", TimeSpan.FromSeconds(5), abort: true, cancellation);
        }
        catch (BrokerUnreachableException failure)
        {
            // Any other failure may pass, and the bus waits for that.
            if (failure.CauseOfType<AuthenticationException>() is { } refused)
            {
                throw new BadInputException(Setting, $"no TLS with {address.Host}. Its certificate must be for that name, and from an "
                    + $"issuer in '{IssuersParameter}' or else the system's trust store. {refused.Message}");
            }
        }
    }

    private static X509Certificate2Collection ReadIssuers(string file)
    {
        var issuers = new X509Certificate2Collection();
        try
        {
            issuers.ImportFromPemFile(file);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException(Setting, $"cannot read the {IssuersParameter} '{file}': {failure.Message}");
        }

        return issuers.Count > 0 ? issuers : throw new BadInputException(Setting, $"the {IssuersParameter} '{file}' holds no certificate.");
    }

    private static bool IsIssuedBy(X509Certificate2Collection issuers, X509Certificate? presented, X509Chain? sent, SslPolicyErrors errors)
    {
        var errorsBesidesChain = errors & ~SslPolicyErrors.RemoteCertificateChainErrors;
        if (errorsBesidesChain != SslPolicyErrors.None || presented is not X509Certificate2 certificate || sent is null)
        {
            return false;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(issuers);
        chain.ChainPolicy.ExtraStore.AddRange(sent.ChainPolicy.ExtraStore);
        chain.ChainPolicy.ApplicationPolicy.Add(new Oid(ServerAuthenticationOid));
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck; // As with the system's trust store.
        return chain.Build(certificate);
    }
}
