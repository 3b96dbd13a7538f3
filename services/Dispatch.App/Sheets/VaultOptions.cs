using System.CommandLine;
using System.Globalization;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;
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

    public Option[] All => [_vault, _hours, _zone];

    public Option[] Needed => [_vault, _zone];

    public DateTimeZone? Zone(ParseResult parsed) => parsed.GetValue(_zone) is not { } name ? null
        : DateTimeZoneProviders.Tzdb.GetZoneOrNull(name)
            ?? throw new BadInputException(_zone.Name, $"'{name}' is not a known time zone; use an IANA name such as Asia/Tehran");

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
