using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Stored;

/// <summary>How a working type is written in events, projections and blobs. A form only ever gains optional fields.</summary>
internal interface IStoredForm<TSelf, TWorking>
    where TSelf : IStoredForm<TSelf, TWorking>
{
    static abstract TSelf Of(TWorking value);

    TWorking Restore();
}

/// <summary>Reads and writes a working type by way of its stored form.</summary>
internal sealed class StoredAs<TForm, TWorking> : JsonConverter<TWorking>
    where TForm : IStoredForm<TForm, TWorking>
{
    public override TWorking Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<TForm>(ref reader, options)!.Restore();

    public override void Write(Utf8JsonWriter writer, TWorking value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, TForm.Of(value), options);
}

/// <summary>The JSON of all that is stored. A working type may change freely, as long as it still maps to its form.</summary>
internal static class StoredJson
{
    // Made once, as in DomainJson.
    private static readonly JsonConverter[] Forms =
    [
        new StoredAs<StoredPlan, DayPlan>(),
        new StoredAs<StoredRoute, Route>(),
        new StoredAs<StoredRouteStop, RouteStop>(),
        new StoredAs<StoredUnserved, Unserved>(),
        new StoredAs<StoredWaiver, Waiver>(),
        new StoredAs<StoredLotteryEntry, LotteryEntry>(),
        new StoredAs<StoredAttackEntry, AttackEntry>(),
        new StoredAs<StoredFrontPoint, FrontPoint>(),
        new StoredAs<StoredRobberFigures, RobberFigures>(),
        new StoredAs<StoredRobberTarget, RobberTarget>(),
        new StoredAs<StoredSettlement, Settlement>(),
        new StoredAs<StoredStreetPath, StreetPath>(),
        new StoredAs<StoredTrip, Trip>(),
        new StoredAs<StoredTripStop, TripStop>(),
        new StoredAs<StoredConsignment, Consignment>(),
    ];

    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        DomainJson.Configure(options);
        Array.ForEach(Forms, options.Converters.Add);
        return options;
    }
}
