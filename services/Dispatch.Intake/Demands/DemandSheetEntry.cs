using System.Globalization;
using System.Text.Json;
using Dispatch.Api.Demands;
using Dispatch.Domain;
using Dispatch.Platform.Http;

namespace Dispatch.Intake.Demands;

/// <summary>One site on a <see cref="DemandSheet"/>: its demand as the close would have it, and what it would record for that.</summary>
/// <param name="Slip">As it is stored.</param>
internal sealed record DemandSheetEntry(string Site, DemandSlip Slip, Demand? Demand, DemandSource Source, IReadOnlyList<string> Editors)
{
    /// <summary>Whoever set the standing demand that fills it. They have had a hand in the day.</summary>
    public IReadOnlyList<string> Authors { get; init; } = [];

    /// <summary>The site's orders for holidays before this day.</summary>
    public IReadOnlyList<DemandPostponed> Postponements { get; init; } = [];

    /// <summary>The end that each waiting leftover would come to, those orders among them.</summary>
    public IReadOnlyList<LeftoverSettled> SettledLeftovers { get; init; } = [];

    /// <summary>The posts, corrections and new values that bring the slip to <see cref="Demand"/>.</summary>
    public IReadOnlyList<object> Additions { get; init; } = [];

    /// <summary>For a version: all that a demand has besides its amounts and priority, if it has anything.</summary>
    public static string[] DetailsOf(Demand? demand) =>
        demand is null || demand == new Demand(demand.Site, demand.Deliver, demand.Collect, demand.Priority)
            ? []
            : [JsonSerializer.Serialize(demand, DomainJson.Options)];

    public IEnumerable<object> EventsAtClose() => [.. Postponements, .. SettledLeftovers, .. Additions];

    /// <summary>Covers all that a post would overwrite: the demand, and the leftovers that wait.</summary>
    public string Version()
    {
        string demand = Demand is null ? "none" : Line(Demand.Priority, Demand.Deliver, Demand.Collect);
        return Precondition.VersionOf(
            [demand, .. DetailsOf(Demand), .. SettledLeftovers.Select(left => Line(left.From.DayOfYear, left.Deliver, left.Collect))]);

        static string Line(int number, decimal deliver, decimal collect) =>
            string.Create(CultureInfo.InvariantCulture, $"{number} {deliver:0.00} {collect:0.00}");
    }
}
