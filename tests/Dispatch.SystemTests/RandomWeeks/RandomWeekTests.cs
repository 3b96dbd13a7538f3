using System.Globalization;

namespace Dispatch.SystemTests;

/// <summary>A seed fixes the choices, but not the draws or the timers. So a failure prints every request of its week.</summary>
[Collection(nameof(SharedSystem))]
public sealed class RandomWeekTests(SharedSystem system)
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(Setting("RANDOM_WEEK_SEED"), Setting("RANDOM_WEEK_VAULTS"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_week_of_good_and_bad_actions_loses_no_demand_always_has_a_way_out_and_passes_the_audit(int seed)
    {
        var random = new Random(seed);
        int watchMinutes = seed % 2 == 0 ? 30 : 0;
        using var vault = await system.VaultAsync(
            WeekOffice.Sites, WeekOffice.Days + 1, town => town["rules"]["watchMinutes"] = watchMinutes);
        var office = new WeekOffice(vault);
        try
        {
            await new RandomWeek(office, random).PlayAsync();
            await vault.ShouldPassTheAuditAsync();
        }
        finally
        {
            TestContext.Current.TestOutputHelper.WriteLine(office.Transcript);
        }
    }

    private static int Setting(string name) =>
        int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);
}
