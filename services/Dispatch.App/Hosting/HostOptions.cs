using System.CommandLine;
using Dispatch.App.Postgres;
using Dispatch.Domain.Input;
using Dispatch.Domain.Time;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using NodaTime;

namespace Dispatch.App.Hosting;

/// <summary>The options and settings that the commands with a store share.</summary>
internal static class HostOptions
{
    public const string UsualUrl = "http://127.0.0.1:5080";

    public static Option<string> Data { get; } = new("--data")
    {
        Description = "The folder of the token keys and the private database.",
        HelpName = "DIR",
        DefaultValueFactory = _ => ".dispatch",
    };

    public static Option<string> Vault { get; } = new("--vault") { Description = "The vault's id.", HelpName = "ID", Required = true };

    public static Option<string?> Urls { get; } = new("--urls")
    {
        Description = $"Where to listen; several are joined by ';'. [default: {UsualUrl}]",
        HelpName = "URL",
    };

    public static string? Postgres => Setting("ConnectionStrings__Postgres");

    public static Uri? RabbitMq => Setting("ConnectionStrings__RabbitMq") switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "amqp" or "amqps" or "rabbitmq" or "rabbitmqs" =>
            uri,
        _ => throw new BadInputException("ConnectionStrings__RabbitMq", "must look like 'amqp://user:password@host:5672/'."),
    };

    public static DataFolder DataOf(ParseResult parsed) =>
        parsed.GetValue(Data) is { Length: > 0 } path ? new DataFolder(path) : throw new BadInputException("--data", "must name a folder");

    /// <summary>Opens the store without creating one: a mistyped folder must not pass as a clean history.</summary>
    public static Task<Store> OpenExistingAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var data = DataOf(parsed);
        return Postgres is not null || PrivatePostgres.ExistsIn(data)
            ? Stores.OpenAsync(Postgres, data, cancellation)
            : throw new BadInputException("--data", $"'{data.Root}' holds no store");
    }

    public static IReadOnlyList<string>? UrlsOf(ParseResult parsed)
    {
        string[]? urls = (parsed.GetValue(Urls) ?? Setting("ASPNETCORE_URLS"))?.Split(';', StringSplitOptions.TrimEntries);
        string? bad = urls?.FirstOrDefault(url =>
            !Uri.TryCreate(url.Replace('*', 'x').Replace('+', 'x'), UriKind.Absolute, out var uri)
                || uri is not { Scheme: "http" or "https", AbsolutePath: "/" });
        return bad is null ? urls : throw new BadInputException("--urls", $"'{bad}' is not an address such as {UsualUrl}");
    }

    public static Option<double> Seconds(double usual) =>
        new("--seconds") { Description = "The wall-clock budget for planning one day.", HelpName = "S", DefaultValueFactory = _ => usual };

    public static TimeSpan BudgetOf(ParseResult parsed, Option<double> seconds) => parsed.GetValue(seconds) is > 0 and <= 1200 and var given
        ? TimeSpan.FromSeconds(given)
        : throw new BadInputException("--seconds", $"must be above 0 and at most 1200, not {parsed.GetValue(seconds)}");

    public static Instant? MomentOf(ParseResult parsed, Option<string?> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text when IsoText.MomentOf(text) is { } moment => moment,
        var text => throw new BadInputException(option.Name, $"'{text}' is not a moment with an offset, such as 2027-01-04T06:00:00+03:30"),
    };

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
