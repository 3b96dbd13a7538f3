using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

internal static class ScenarioReader
{
    public static MatrixCells? MatrixAt(string field) => field switch
    {
        "metres" => new TravelCells(Limits.LinkMetres),
        "seconds" => new TravelCells(Limits.LinkSeconds),
        "links" => new CriterionCells(),
        _ => null,
    };

    public static Scenario Read(JsonField root, bool withDays, ScenarioParts parts)
    {
        FormatVersion.Check(root);
        var zone = Part(root["timeZone"], parts.TimeZone, Zone);
        var ids = new HashSet<string>();
        var vault = Part(root["vault"], parts.Vault, field => PlaceReader.Vault(field, ids));
        var sites = Part(root["sites"], parts.Sites, field => [.. field.Items(Limits.Sites).Select(site => PlaceReader.Site(site, ids))]);
        var vehicles = Part(root["vehicles"], parts.Vehicles, VehicleReader.Fleet);
        var siteIds = sites.Select(site => site.Id).ToHashSet();
        ids = [vault.Id, .. siteIds];
        if (parts.Sites is not null || parts.Vault is not null)
        {
            RefuseClashes(root, vault, siteIds);
        }

        var criteria = root["criteria"].Optional is { } listed ? CriteriaReader.Read(listed, ids, sites.Count + 1) : [];
        var rules = root["rules"].Optional is { } set ? Rules(set) : new();
        var traffic = root["traffic"].Optional is { } steps ? WorkingDayReader.Traffic(steps) : [];
        var policy = root["policy"].Optional?.Choice<Policy>() ?? Policy.Lottery;
        var metric = root["compromiseMetric"].Optional?.Choice<CompromiseMetric>() ?? CompromiseMetric.L2;
        var travel = root["travel"].Optional is { } given ? Travel(given, sites.Count + 1) : null;
        var ownMoney = MoneyReader.Read(root);
        var money = parts.Money ?? ownMoney;
        var askingSites = parts.Days is null ? siteIds : null;
        var own = withDays && (parts.Days is null || root["days"].Optional is not null)
            ? DaysReader.Days(root["days"], askingSites, money, vehicles)
            : [];
        var days = parts.Days ?? own;
        parts.OwnDays?.Invoke(own);
        var history = root["history"].Optional is { } past ? DaysReader.History(past, siteIds, days) : [];
        if (!withDays)
        {
            root["days"].Optional?.Fault("does not belong in a network; post each day's orders by themselves");
        }

        root.ThrowIfFaulty();
        parts.Warn?.Invoke(root.Warnings);
        travel ??= StraightLineTravel.Between([vault.Position, .. sites.Select(site => site.Position)]);
        var network = new Network(zone, vault, sites, vehicles, travel)
        {
            Money = money,
            Criteria = criteria,
            Rules = rules,
            Traffic = traffic,
            Policy = policy,
            CompromiseMetric = metric,
        };
        return new(network, history, days);
    }

    // The file's own part is still checked when another takes its place, but may then be missing.
    private static T Part<T>(JsonField field, T? instead, Func<JsonField, T> read)
        where T : class
    {
        var own = instead is null || field.Optional is not null ? read(field) : null;
        return instead ?? own!;
    }

    private static void RefuseClashes(JsonField root, Vault vault, HashSet<string> siteIds)
    {
        if (siteIds.Contains(vault.Id))
        {
            root["vault"].Fault($"its id {Quote.Of(vault.Id)} is also a site's");
        }

        var links =
            root["criteria"].Optional?.Value!.Children.SelectMany(criterion => criterion.Children).Any(field => field.Matrix is not null);
        (links == true ? root["criteria"] : root["travel"].Optional)
            ?.Fault("has matrices for the scenario's own places, so no others can replace them");
    }

    public static DateTimeZone Zone(JsonField field)
    {
        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(field.Text());
        if (zone is null)
        {
            field.Fault($"{field.Value} is not a known time zone; use an IANA name such as Asia/Tehran");
        }

        return zone ?? DateTimeZone.Utc;
    }

    public static Rules Rules(JsonField rules)
    {
        var usual = new Rules();
        return new()
        {
            MaxLinkRepeats = rules["maxLinkRepeats"].Optional?.WholeNumber(0) ?? usual.MaxLinkRepeats,
            VisitGapMinutes = rules["visitGapMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? usual.VisitGapMinutes,
            VisitMemory = rules["visitMemory"].Optional?.WholeNumber(0, Limits.VisitMemory) ?? usual.VisitMemory,
            FirstLegs = rules["firstLegs"].Optional?.WholeNumber(0) ?? usual.FirstLegs,
            FirstLegMinutes = rules["firstLegMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? usual.FirstLegMinutes,
            MaxWaitMinutes = rules["maxWaitMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? usual.MaxWaitMinutes,
            DetourPercent = rules["detourPercent"].Optional?.Number(0, 10_000) ?? usual.DetourPercent,
            WatchMinutes = rules["watchMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? usual.WatchMinutes,
            Robbers = rules["robbers"].Optional is { } robbers ? Robbers(robbers) : usual.Robbers,
            DutySpreadMinutes = rules["dutySpreadMinutes"].Optional?.WholeNumber(0, Limits.Minutes) ?? usual.DutySpreadMinutes,
        };
    }

    // A robber who is left out keeps the usual weight, as any other rule does.
    private static RobberWeights Robbers(JsonField robbers)
    {
        var usual = new RobberWeights();
        var weights = new RobberWeights(
            robbers["kerb"].Optional?.Number(0, 1e15) ?? usual.Kerb,
            robbers["street"].Optional?.Number(0, 1e15) ?? usual.Street,
            robbers["link"].Optional?.Number(0, 1e15) ?? usual.Link);
        if (weights.Kerb + weights.Street + weights.Link == 0)
        {
            robbers.Fault("are all 0; give at least one robber a weight");
        }

        return weights;
    }

    private static Travel? Travel(JsonField travel, int places)
    {
        var source = travel["source"].Optional?.Choice<TravelSource>() ?? TravelSource.Given;

        // Release 1.0 saved the legs that it worked out however long they were.
        bool excessIsNoRoad = source != TravelSource.Given;
        int[]? metres = MatrixReader.Read<int>(travel["metres"], places, excessIsNoRoad);
        int[]? seconds = MatrixReader.Read<int>(travel["seconds"], places, excessIsNoRoad);
        return metres is null || seconds is null ? null : new Travel(places, metres, seconds, source);
    }
}
