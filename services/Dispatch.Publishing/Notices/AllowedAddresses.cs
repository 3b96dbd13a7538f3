using Microsoft.Extensions.Configuration;

namespace Dispatch.Publishing.Notices;

/// <summary>The addresses that the operator has allowed, in <c>Webhooks__Allowed</c>: each one, and the paths below it.</summary>
internal sealed class AllowedAddresses(IConfiguration configuration)
{
    public bool Allow(string url) => Parse(url) is { } address
        && (configuration["Webhooks:Allowed"] ?? "").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(Parse).OfType<Uri>()
            .Any(allowed =>
            (allowed.Scheme, allowed.IdnHost, allowed.Port) == (address.Scheme, address.IdnHost, address.Port)
            && $"{address.AbsolutePath}/".StartsWith($"{allowed.AbsolutePath.TrimEnd('/')}/", StringComparison.Ordinal));

    // A receiver may read an escaped slash as a real one, and so climb out of the allowed path.
    private static Uri? Parse(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var address) && address is { Scheme: "https" or "http", UserInfo: "" }
        && !url.Any(char.IsControl) && !address.AbsolutePath.Contains("%2F", StringComparison.OrdinalIgnoreCase)
        && !address.AbsolutePath.Contains("%5C", StringComparison.OrdinalIgnoreCase) ? address : null;
}
