using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Microsoft.Extensions.Configuration;

namespace Dispatch.WebConsole;

/// <summary>The services with an API that run in other processes, and the addresses of their copies.</summary>
internal sealed class Backends(IConfiguration configuration, IEnumerable<IDispatchService> hosted)
{
    public IReadOnlyDictionary<string, string[]> Addresses { get; } = new[] { ServiceNames.Intake, ServiceNames.Publishing }
        .Except(hosted.Select(service => service.Name))
        .Where(service => configuration[$"Gateway:{service}"] is { Length: > 0 })
        .ToDictionary(service => service, service => Read(service, configuration[$"Gateway:{service}"]!));

    private static string[] Read(string service, string setting) =>
    [
        .. setting.Split(';', StringSplitOptions.TrimEntries).Distinct().Select(address =>
            Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", AbsolutePath: "/" }
                ? uri.AbsoluteUri
                : throw new BadInputException(
                    $"Gateway__{char.ToUpperInvariant(service[0])}{service[1..]}",
                    $"'{address}' is not an address such as http://{service}:8080")),
    ];
}
