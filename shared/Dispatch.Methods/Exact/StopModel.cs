using Dispatch.Domain.Time;
using Dispatch.Methods.Days;
using Google.OrTools.Sat;
using Values = Google.OrTools.Util.Domain;

namespace Dispatch.Methods.Exact;

/// <summary>The variables of one site on one day. Those of a site that is left out mean nothing.</summary>
internal sealed class StopModel
{
    public StopModel(CpModel model, SiteCall call, long mostOnBoard, Interval hours)
    {
        (Call, Served) = (call, model.NewBoolVar(""));
        Start = model.NewIntVarFromDomain(Values.FromIntervals([.. call.Open.Select(open => new long[] { open.First, open.Last })]), "");
        (Wait, BackBy) = (model.NewIntVar(0, hours.Last - hours.First, ""), model.NewIntVar(hours.First, hours.Last, ""));
        (ToDeliver, Collected) = (model.NewIntVar(call.Deliver, mostOnBoard, ""), model.NewIntVar(call.Collect, mostOnBoard, ""));
        (CashLimit, Leg) = (model.NewIntVar(0, mostOnBoard, ""), model.NewIntVar(0, ExactModel.MostSitesInDay - 1, ""));

        // On the way in it has yet to collect here, and on the way out it has delivered.
        model.Add(ToDeliver + Collected - Math.Min(call.Deliver, call.Collect) <= CashLimit);
    }

    public SiteCall Call { get; }

    public BoolVar Served { get; }

    public IntVar Start { get; }

    /// <summary>On the leg that ends here.</summary>
    public IntVar Wait { get; }

    /// <summary>The place in its route, from 0, of the leg that ends here.</summary>
    public IntVar Leg { get; }

    /// <summary>Here and at later stops.</summary>
    public IntVar ToDeliver { get; }

    /// <summary>Here and at earlier stops.</summary>
    public IntVar Collected { get; }

    /// <summary>No more than that of its van.</summary>
    public IntVar CashLimit { get; }

    /// <summary>No later than the end of its van's shift, or the vault's close.</summary>
    public IntVar BackBy { get; }
}
