using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Http;
using Marten;

namespace Dispatch.Intake.Demands;

/// <summary>One site's demand for one day, and everyone who has had a hand in it.</summary>
/// <param name="Day">The key of its day.</param>
/// <param name="Demand">Null once withdrawn.</param>
/// <param name="Editors">None if it is as though nobody had posted.</param>
internal sealed record DemandSlip(string Id, string Day, Demand? Demand, IReadOnlyList<string> Editors)
{
    public const string ByStanding = "standing-demand";
    public const string ByCarryOver = "carry-over";
    public const string ByProposal = "proposed-order";

    /// <summary>A close filled it after someone had withdrawn it, so its editors do not tell whose the demand is.</summary>
    public bool FilledAtClose { get; init; }

    public static string IdOf(DayPath day, string site) => $"{day.Key}/{site}";

    public static bool IsPerson(string editor) => editor is not (ByStanding or ByCarryOver or ByProposal);

    public static DemandSlip Blank(DayPath day, string site) => new(IdOf(day, site), day.Key, null, []);

    /// <summary>A blank of the slip that the event changes; null if it changes none.</summary>
    public static DemandSlip? ConcernedBy(string vault, object happened) => happened switch
    {
        DemandPosted posted => Blank(new(vault, posted.Date), posted.Demand.Site),
        DemandCorrected corrected => Blank(new(vault, corrected.Date), corrected.Demand.Site),
        DemandRevalued revalued => Blank(new(vault, revalued.Date), revalued.Demand.Site),
        DemandWithdrawn withdrawn => Blank(new(vault, withdrawn.Date), withdrawn.Site),
        DemandPostponed postponed => Blank(new(vault, postponed.Date), postponed.Demand.Site),
        DemandRestored restored => Blank(new(vault, restored.Date), restored.Site),
        _ => null,
    };

    public static Task<IReadOnlyList<DemandSlip>> OfDayAsync(IQuerySession session, DayPath day, CancellationToken cancellation)
    {
        string key = day.Key;
        return session.Query<DemandSlip>().Where(slip => slip.Day == key).ToListAsync(cancellation);
    }

    public string Site() => Id[(Day.Length + 1)..];

    /// <summary>Its demand is a standing one, a leftover or a proposed order, which a close posted.</summary>
    public bool IsAutomatic() => Demand is not null && (FilledAtClose || !Editors.Any(IsPerson));

    public bool IsProposed() => Editors.Contains(ByProposal);

    /// <summary>A close posted a proposed order or a machine's leftover, whose day is as secret as a route.</summary>
    public bool IsSecretFilling(Network network) =>
        IsProposed() || (IsAutomatic() && !Editors.Contains(ByStanding) && Machine.IsOrderedFor(network.SiteOf(Site())));

    public DemandSlip After(object happened) => happened switch
    {
        DemandPosted posted => Edited(posted.Demand, posted.By) with { FilledAtClose = !IsPerson(posted.By) },
        DemandCorrected corrected =>
            Edited(corrected.Demand, corrected.By) with { FilledAtClose = FilledAtClose && !IsPerson(corrected.By) },
        DemandRevalued revalued => this with { Demand = revalued.Demand },
        DemandWithdrawn withdrawn => Edited(null, withdrawn.By),
        DemandPostponed => this with { Demand = null },
        DemandRestored => this with { Demand = IsAutomatic() ? null : Demand, Editors = [.. Editors.Where(IsPerson)] },
        _ => this,
    };

    private DemandSlip Edited(Demand? demand, string by) => this with { Demand = demand, Editors = [.. Editors.Union([by])] };
}
