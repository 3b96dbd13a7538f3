using Dispatch.Domain.Input;
using Microsoft.Extensions.Configuration;

namespace Dispatch.Platform.Http;

/// <summary>The address under which people reach the console, with no slash at its end.</summary>
internal static class PublicAddress
{
    private const string Setting = "PublicUrl";

    /// <returns>Null if the operator names none.</returns>
    public static string? From(IConfiguration configuration) => configuration[Setting] is { Length: > 0 } text
        ? Of(text) ?? throw new BadInputException(Setting, "must be an address with no path, such as https://dispatch.example")
        : null;

    public static string? Of(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", AbsolutePath: "/" }
            ? uri.GetLeftPart(UriPartial.Authority)
            : null;
}
