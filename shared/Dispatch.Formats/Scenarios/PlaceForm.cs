using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

/// <summary>A site or the vault as a scenario spells it.</summary>
internal sealed record PlaceForm(string Id, string? Name, double Lat, double Lon)
{
    public SiteKind? Kind { get; init; }

    public decimal? Capacity { get; init; }

    public decimal? CassetteAmount { get; init; }

    public string? Address { get; init; }

    public string? Phone { get; init; }

    public string? Instructions { get; init; }

    public string? Open { get; init; }

    public string? Close { get; init; }

    public string? Hours { get; init; }

    public IReadOnlyList<LocalDate>? Holidays { get; init; }

    public double? ServiceMinutes { get; init; }

    public IReadOnlyList<string>? Needs { get; init; }

    public bool? Shelter { get; init; }

    public decimal? PavementLimit { get; init; }

    public double? WalkMinutes { get; init; }

    public int? ReloadMinutes { get; init; }

    public string? CutOff { get; init; }

    public int? ReleaseMinutes { get; init; }

    public int? GuardedMetres { get; init; }

    internal static PlaceForm Of(Site site) => Of(site.Id, site.Name, site.Position, site.Hours) with
    {
        Address = site.Address,
        Phone = site.Phone,
        Instructions = site.Instructions,
        Kind = site.Kind == SiteKind.Branch ? null : site.Kind,
        Capacity = site.Capacity,
        CassetteAmount = site.CassetteAmount,
        ServiceMinutes = site.ServiceSeconds / 60.0,
        Needs = site.Needs.Count > 0 ? site.Needs : null,
        Shelter = site.Shelter ? true : null,
        PavementLimit = site.PavementLimit,
        WalkMinutes = site.WalkSeconds == 60 * Site.DefaultWalkMinutes ? null : site.WalkSeconds / 60.0,
    };

    internal static PlaceForm Of(Vault vault) => Of(vault.Id, vault.Name, vault.Position, vault.Hours) with
    {
        CutOff = vault.CutOff is { } cutOff ? OpeningHoursText.Format(cutOff) : null,
        ReleaseMinutes = vault.ReleaseMinutes,
        GuardedMetres = vault.GuardedMetres,
        ReloadMinutes = vault.ReloadMinutes,
    };

    private static PlaceForm Of(string id, string? name, Position position, OpeningHours hours)
    {
        var form = new PlaceForm(id, name, position.Lat, position.Lon) { Holidays = hours.Holidays.Count > 0 ? hours.Holidays : null };
        return hours.Week[0] is [var only] && hours.Week.All(day => day.SequenceEqual([only]))
            && (only.Close.Seconds - only.Open.Seconds < ClockTime.SecondsPerDay || only.Close.Seconds == ClockTime.SecondsPerDay)
            ? form with { Open = OpeningHoursText.Format(only.Open), Close = OpeningHoursText.Format(only.Close) }
            : form with { Hours = OpeningHoursText.Format(hours) };
    }
}
