using System.CommandLine;
using System.Globalization;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using NodaTime;

namespace Dispatch.App.Sheets;

internal sealed class VaultOptions
{
    private const string UsualHours = "07:00-18:00";
    private const string UsualId = "vault";

    private readonly Option<string> _vault =
        new("--vault") { Description = "The vault's position, or the id of its row among the sites.", HelpName = "LAT,LON|ID" };
    private readonly Option<string> _hours =
        new("--vault-hours") { Description = $"With --vault. [default: its row's, or {UsualHours}]", HelpName = "HOURS" };
    private readonly Option<string> _zone =
        new("--time-zone") { Description = "The vault's time zone, such as Asia/Tehran.", HelpName = "ZONE" };
    private readonly Option<string> _currency =
        new("--currency") { Description = "The vault's currency, such as EUR.", HelpName = "CODE" };
    private readonly Option<string[]> _rates = new("--rate")
    {
        Description = "With --currency: what one unit of another is worth in it, such as GBP=1.16. Repeatable.",
        HelpName = "CODE=RATE",
    };

    public Option[] All => [_vault, _hours, _zone, _currency, _rates];

    public Option[] Needed => [_vault, _zone];

    public DateTimeZone? Zone(ParseResult parsed) => parsed.GetValue(_zone) is not { } name ? null
        : DateTimeZoneProviders.Tzdb.GetZoneOrNull(name)
            ?? throw new BadInputException(_zone.Name, $"'{name}' is not a known time zone; use an IANA name such as Asia/Tehran");

    /// <summary>Null if the options give none.</summary>
    public Money? Money(ParseResult parsed)
    {
        string[] rates = parsed.GetValue(_rates) ?? [];
        if (parsed.GetValue(_currency)?.ToUpperInvariant() is not { } currency)
        {
            return rates.Length == 0 ? null : throw new BadInputException(_rates.Name, "needs --currency");
        }

        if (InputRules.CurrencyFault(currency) is { } fault)
        {
            throw new BadInputException(_currency.Name, fault);
        }

        var byCode = new SortedDictionary<string, decimal>(StringComparer.Ordinal);
        foreach (string text in rates)
        {
            bool isRead = text.ToUpperInvariant().Split('=') is [var code, var number]
                && InputRules.CurrencyFault(code) is null && code != currency
                && decimal.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal rate)
                && rate is > 0 and <= InputRules.HighestRate && byCode.TryAdd(code, InputRules.Plain(rate));
            if (!isRead)
            {
                throw new BadInputException(_rates.Name, $"must give another currency one rate above 0, such as GBP=1.16, not '{text}'");
            }
        }

        return new(currency, byCode.Count > 0 ? byCode : null);
    }

    /// <param name="sites">Loses the row that is the vault.</param>
    public Vault? Read(ParseResult parsed, ref IReadOnlyList<Site>? sites, Screen screen)
    {
        string? hours = parsed.GetValue(_hours);
        if (parsed.GetValue(_vault) is not { } text)
        {
            return hours is null ? null : throw new BadInputException(_hours.Name, "needs --vault; a scenario gives its own vault's hours");
        }

        var row = sites?.FirstOrDefault(site => site.Id == text);
        sites = sites?.Where(site => site.Id != text).ToList();
        var vault = new Vault(row?.Id ?? UsualId, row?.Position
            ?? Position(text), hours is null && row is not null ? row.Hours : Hours(hours ?? UsualHours, screen));
        screen.Line($"The vault is open {OpeningHoursText.Format(vault.Hours)}{(hours is null ? "; --vault-hours gives others" : "")}.");
        return vault with { Name = row?.Name };
    }

    private Position Position(string text) =>
        text.Split(',').Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees) ? degrees
            : double.NaN)
            .ToArray() is [>= -90 and <= 90 and var lat, >= -180 and <= 180 and var lon]
            ? new(lat, lon)
            : throw new BadInputException(_vault.Name, $"'{text}' is neither a position such as 35.71,51.41 nor an id in --sites");

    private OpeningHours Hours(string text, Screen screen)
    {
        var reading = OpeningHoursText.Read(text)
            ?? throw new BadInputException(_hours.Name, $"must be hours such as 'Mo-Fr 07:30-16:00', not '{text}'");
        screen.Warn(reading.Warnings.Select(warning => new InputFault(_hours.Name, warning)));
        return reading.Hours;
    }
}
