using Dispatch.Platform.Security;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>Does what the manual says to get a day its vans, whatever has been done to the vault. It starts before the cut-off.</summary>
internal sealed class WayOut(WeekOffice office, DemandLedger ledger)
{
    private const decimal Ordered = 2222;

    private Caller Approver => office.As(Role.Approver, "uninvolved");

    /// <param name="closedDays">Every day that anyone may have closed.</param>
    public async Task PublishAsync(int today, IEnumerable<int> closedDays)
    {
        office.Note("the way out");
        (await office.SetCashLimitsAsync(office.Dispatcher, WeekOffice.UsualCashLimit)).Status.ShouldBe(200);
        int[] toReopen = [.. closedDays.Append(today).Distinct().Where(day => day >= today).OrderDescending()];
        await UntilAsync(async () =>
        {
            foreach (int day in toReopen)
            {
                await ReopenAsync(day);
            }

            var posted = await office.AskAsync(office.Dispatcher, Put, today, "demands/B1", new { deliver = Ordered });
            return posted.Status < 300;
        });
        ledger.Posted(today, "B1", Ordered);

        // The timers may not yet have given up the days that are over.
        await UntilAsync(async () => (await office.AskAsync(office.Dispatcher, Post, today, "close")).Status == 202);
        await Eventually.GetAsync(
            async () => (await office.PlanAsync(today))["status"], status => status is "awaiting-approval" or "published",
            WeekOffice.Patience);
        var plan = await office.AskAsync(Approver, Post, today, "approval");
        plan["status"].ShouldBe("published");
        plan.Plan.Routes.SelectMany(route => route.Stops).ShouldContain(stop => stop.Site == "B1");
    }

    private static Task<bool> UntilAsync(Func<Task<bool>> attempt) => Eventually.GetAsync(attempt, worked => worked, WeekOffice.Patience);

    private async Task ReopenAsync(int day)
    {
        if ((await office.PlanAsync(day))["status"] == "open")
        {
            return;
        }

        // Rejecting a re-plan makes another, which needs no approver.
        if ((await office.ProgressAsync(day)).PendingVersion is not null)
        {
            await office.AskAsync(Approver, Post, day, "rejection", new { reason = "The day is to be reopened" });
        }

        var asked = await office.AskAsync(office.Dispatcher, Post, day, "reopening", new { reason = "Starting again" });
        if (asked["reopening"] is not null)
        {
            await office.AskAsync(Approver, Post, day, "approval");
        }
    }
}
