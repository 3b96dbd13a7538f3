using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Scenarios;

internal static class PlaceReader
{
    public static Vault Vault(JsonField vault, ISet<string> ids) => new(vault["id"].Id(ids), Position(vault), Hours(vault))
    {
        Name = Name(vault),
        CutOff = vault["cutOff"].Optional is { } cutOff ? TimeOfDay(cutOff) : null,
        ReleaseMinutes = vault["releaseMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? Domain.Networks.Vault.DefaultReleaseMinutes,
        GuardedMetres = vault["guardedMetres"].Optional?.WholeNumber(0, Limits.LinkMetres) ?? Domain.Networks.Vault.DefaultGuardedMetres,
        ReloadMinutes = vault["reloadMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? Domain.Networks.Vault.DefaultReloadMinutes,
    };

    public static Site Site(JsonField field, ISet<string> ids)
    {
        var site = SiteAsGiven(field, ids);

        // A capacity of 0 only stands in for one that is at fault.
        if (site.Capacity > 0 && InputRules.CassetteFault(site) is { } fault)
        {
            field["cassetteAmount"].Fault(fault);
        }

        return site;
    }

    public static Position Position(JsonField place) => new(place["lat"].Number(-90, 90), place["lon"].Number(-180, 180));

    private static Site SiteAsGiven(JsonField site, ISet<string> ids) => new(site["id"].Id(ids), Position(site), Hours(site))
    {
        Name = Name(site),
        Address = site["address"].Optional?.FreeText(InputRules.LongestName),
        Phone = site["phone"].Optional?.FreeText(InputRules.LongestId),
        Instructions = site["instructions"].Optional?.FreeText(InputRules.LongestNote),
        Kind = site["kind"].Optional?.Choice<SiteKind>() ?? SiteKind.Branch,
        Capacity = AboveZero(site["capacity"]),
        CassetteAmount = AboveZero(site["cassetteAmount"]),
        ServiceSeconds = site["serviceMinutes"].Optional is { } minutes
            ? (int)Math.Round(60 * minutes.Number(0, Limits.Minutes))
            : Dispatch.Domain.Networks.Site.DefaultServiceSeconds,
        Needs = WorkingDayReader.Features(site["needs"]),
        Shelter = site["shelter"].Optional?.Flag() ?? false,
        PavementLimit = AboveZero(site["pavementLimit"]),
        WalkSeconds = (int)Math.Round(
            60 * (site["walkMinutes"].Optional?.Number(0, Limits.Minutes) ?? Domain.Networks.Site.DefaultWalkMinutes)),
    };

    private static decimal? AboveZero(JsonField field)
    {
        decimal? amount = field.Optional?.Amount();
        if (amount == 0)
        {
            field.Fault("must be more than 0");
        }

        return amount;
    }

    private static string? Name(JsonField place)
    {
        var field = place["name"].Optional;
        string? name = field?.Text();
        if (name is not null && InputRules.NameFault(name) is { } fault)
        {
            field!.Fault(fault);
        }

        return name;
    }

    private static OpeningHours Hours(JsonField place)
    {
        var (open, close) = (place["open"], place["close"]);
        OpeningHours hours;
        if (place["hours"].Optional is not { } text)
        {
            hours = OpeningHours.Daily(TimeOfDay(open), TimeOfDay(close, orMidnight: true));
        }
        else
        {
            (open.Optional ?? close.Optional)?.Fault("cannot stand beside 'hours'; give one or the other");
            hours = HoursText(text);
        }

        var holidays = place["holidays"].Optional?.Items().Select(date => date.Date()) ?? [];
        return hours with { Holidays = [.. hours.Holidays.Union(holidays).Order()] };
    }

    private static OpeningHours HoursText(JsonField text)
    {
        if (OpeningHoursText.Read(text.Text()) is not { } reading || reading.UnreadRemarks.Any(OpeningHoursText.NamesTimes))
        {
            text.Fault($"{text.Value} cannot be read as opening hours, such as 'Mo-Fr 08:30-12:00,13:00-15:00; Sa 09:00-12:00'");
            return OpeningHours.Daily(default, default);
        }

        foreach (string warning in reading.Warnings)
        {
            text.Warn(warning);
        }

        return reading.Hours;
    }

    private static ClockTime TimeOfDay(JsonField field, bool orMidnight = false)
    {
        var time = field.Time();
        if (time.Seconds >= ClockTime.SecondsPerDay + (orMidnight ? 1 : 0) || time.SecondPass)
        {
            field.Fault($"must be a time from 00:00 to {(orMidnight ? "24:00" : "23:59")}, not {field.Value}");
        }

        return time;
    }
}
