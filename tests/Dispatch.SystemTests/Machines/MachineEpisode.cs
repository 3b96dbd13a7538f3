using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Platform.Security;

namespace Dispatch.SystemTests;

/// <summary>The part of <see cref="EventfulWeek"/> in which an order is proposed and accepted. A post then wins over it.</summary>
internal static class MachineEpisode
{
    public static async Task PlayAsync(Installation dispatch, Scenario week, DayDemands day)
    {
        var api = dispatch.Api;
        string site = week.Network.Sites[^1].Id;
        Task SetAsync(object fields) => api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Put, $"/sites/{site}", fields, default);

        dispatch.Clock.SkipTo(Rehearsal.StartOf(week.Network, day.Date));
        await SetAsync(new { kind = "atm", capacity = 50_000, cassetteAmount = 5000 });
        var costs = new { interestPercent = 4, dryDay = 300, filling = 20 };
        await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Put, "/machine-costs", costs, default);
        await api.UploadAsync(day.Date, (site, 2000));
        (await api.AcceptAsync(day.Date, site, 20_000)).Status.ShouldBe(204);
        await SetAsync(new { kind = "branch" });
    }
}
