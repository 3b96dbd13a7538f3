using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Formats.Json;
using Dispatch.Formats.Scenarios;
using NodaTime;

namespace Dispatch.Formats.Plans;

/// <param name="siteIds">The sites that routes may stop at; null to leave that to the plan checker.</param>
internal sealed class PlanReader(IReadOnlySet<string>? siteIds)
{
    public DayPlan Day(JsonField day, ISet<LocalDate> dates) => new(
        DaysReader.NewDate(day["date"], dates),
        day["metres"].Optional is { } metres ? Metres(metres) : PlanFile.UnstatedMetres,
        day["shortestMetres"].Optional is { } shortest ? Metres(shortest) : PlanFile.UnstatedMetres,
        Routes(day["routes"]),
        List(day["unserved"], Unserved) ?? [],
        List(day["waivers"], Waiver) ?? [])
    {
        Travel = day["travel"].Optional?.Choice<TravelSource>(),
        Cost = day["cost"].Optional?.Number(0),
        CheapestCost = day["cheapestCost"].Optional?.Number(0),
        LossIfKnown = day["lossIfKnown"].Optional?.Loss(),
        WorstCaseLoss = day["worstCaseLoss"].Optional?.Loss(),
        LossFloor = day["lossFloor"].Optional?.Loss(),
        AmbushLoss = day["ambushLoss"].Optional?.Loss(),
        AmbushLossIfKnown = day["ambushLossIfKnown"].Optional?.Loss(),
        KerbLoss = day["kerbLoss"].Optional?.Loss(),
        StreetLoss = day["streetLoss"].Optional?.Loss(),
        Robbers = List(day["robbers"], Robber),
        Guarded = day["guarded"].Optional is { } guarded ? RobberTarget(guarded) : null,
        Paths = List(day["paths"], Path),
        Lottery = List(day["lottery"], entry => new LotteryEntry(entry["probability"].Number(), Routes(entry["routes"]))),
        Attack = List(day["attack"], entry => new AttackEntry(entry["from"].Id(), entry["to"].Id(), entry["probability"].Number())),
        Front = List(day["front"], point => new FrontPoint(Metres(point["metres"]), point["risk"].Loss(), Routes(point["routes"]))),
    };

    private static T[]? List<T>(JsonField list, Func<JsonField, T> read) => list.Optional?.Items().Select(read).ToArray();

    private static long Metres(JsonField field)
    {
        double metres = field.Number(0, 1e15);
        if (!double.IsInteger(metres))
        {
            field.Fault($"must be a whole number, not {field.Value}");
        }

        return (long)metres;
    }

    private static Unserved Unserved(JsonField entry) =>
        new(entry["site"].Id(), entry["reason"].Optional?.Text() ?? "", entry["code"].Optional?.Text(), Args(entry["args"].Optional));

    private static ReasonArgs? Args(JsonField? field)
    {
        if (field is null)
        {
            return null;
        }

        var args = new ReasonArgs();
        foreach (var (name, value) in field.Members())
        {
            args[name] = value.Text();
        }

        return args;
    }

    private static RobberFigures Robber(JsonField robber) => new(
        robber["robber"].Choice<Robber>(),
        robber["weight"].Number(0, 1),
        robber["loss"].Loss(),
        robber["lossIfKnown"].Loss(),
        List(robber["targets"], RobberTarget) ?? [])
    {
        Floor = robber["floor"].Optional?.Loss(),
    };

    private static RobberTarget RobberTarget(JsonField target) => new(target["take"].Loss())
    {
        Site = target["site"].Optional?.Id(),
        From = target["from"].Optional?.Id(),
        To = target["to"].Optional?.Id(),
        Lat = target["lat"].Optional?.Number(-90, 90),
        Lon = target["lon"].Optional?.Number(-180, 180),
        Watch = target["watch"].Optional?.Time(),
    };

    private static StreetPath Path(JsonField path)
    {
        string line = path["line"].Text();
        if (EncodedLine.Decode(line) is null)
        {
            path["line"].Fault("must be an encoded polyline with six decimals, of two points or more");
        }

        int metres = path["metres"].WholeNumber(0, Limits.LinkMetres);
        return new(path["from"].Id(), path["to"].Id(), metres, path["seconds"].WholeNumber(0, Limits.LinkSeconds), line);
    }

    private static Waiver Waiver(JsonField waiver) => new(waiver["rule"].Choice<SecurityRule>())
    {
        Vehicle = waiver["vehicle"].Optional?.Id(),
        From = waiver["from"].Optional?.Id(),
        To = waiver["to"].Optional?.Id(),
        MissMinutes = waiver["missMinutes"].Optional?.Number(0) ?? 0,
    };

    private Route[] Routes(JsonField list) =>
    [
        .. list.Items().Select(route => new Route(
            route["vehicle"].Id(),
            route["depart"].Time(),
            [.. route["stops"].Items().Select(Stop)],
            route["return"].Time())
        {
            Trip = route["trip"].Optional?.WholeNumber(1) is > 1 and var trip ? trip : null,
            ReturnPath = route["returnPath"].Optional?.WholeNumber(0),
        }),
    ];

    private RouteStop Stop(JsonField stop) => new(DaysReader.KnownSite(stop["site"], siteIds), stop["start"].Time())
    {
        Path = stop["path"].Optional?.WholeNumber(0),
        BreakMinutes = stop["breakMinutes"].Optional?.WholeNumber(0, Limits.Minutes) is > 0 and var minutes ? minutes : null,
    };
}
