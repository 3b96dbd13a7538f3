using Dispatch.Api.Operations;
using Dispatch.Domain.Days;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.SystemTests;

/// <summary>One van takes 125,000 to A and 80,000 to B, and brings 45,000 back from A. There is no server.</summary>
public abstract class OneVanDay
{
    private protected const string Van = "van-1";

    private protected OneVanDay() => Cash = new(RepairTests.Published(Rules, [DayBuilder.Route("08:00 A@08:10 B@08:30 08:50")]));

    private protected static string[] BothBags => ["A-1", "B-1"];

    private protected PlanningDay Rules { get; } =
        new DayBuilder().Site("A", 125_000, 45_000).Site("B", 80_000).Van(500_000).Van(500_000).Build();

    private protected CashDay Cash { get; }

    private protected void BreakDown(string van, ClockTime at) =>
        Replan(at, day => IncidentRules.Report(day, Rules.Network, new(IncidentKind.VanOutOfService, "", Vehicle: van), ""));

    private protected void Replan(ClockTime at, Func<PublishedDay, Decision> news)
    {
        Cash.Now = Cash.Day.Clock.InstantOf(at);
        var changing = new ChangingDay(Rules, Cash.Day) { Now = Cash.Now };
        changing.Replan(news(Cash.Day));
        Cash.Day = changing.Day;
        Cash.Take(Decision.Nothing);
    }

    private protected void PackAndLoad()
    {
        Cash.Pack("A", ("A-1", 125_000));
        Cash.Pack("B", ("B-1", 80_000));
        Cash.Load(Van, BothBags);
    }

    private protected void DriveHonestly(decimal returned = 45_000, bool confirmed = true)
    {
        PackAndLoad();
        Cash.Depart(Van, 205_000, BothBags);
        Cash.Stop(Van, "A", 125_000, 45_000, ["A-1"]);
        Cash.Stop(Van, "B", 80_000, 0, ["B-1"]);
        if (confirmed)
        {
            Cash.Confirm("A", 125_000, 45_000);
        }

        Cash.Return(Van, returned);
    }
}
