using Dispatch.App.Commands;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Formats.Scenarios;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class SavedPlanTests(SharedSystem system)
{
    [Fact]
    public async Task Check_reads_days_as_the_API_gave_them()
    {
        using var folder = new ScratchFolder();
        using var vault = await system.VaultAsync(sites: 5, days: 3);
        OutputFile.Write(folder.PathOf("scenario"), stream => ScenarioFile.Write(stream, vault.Scenario));
        async Task SaveAsync(int day, string name) => await File.WriteAllTextAsync(
            folder.PathOf(name), (await vault.DispatcherAsync(Get, day, "plan?include=lottery")).Body.ToString());
        string Check(params string[] plans)
        {
            using var said = new StringWriter();
            CheckCommand.Create().Parse([.. plans.Prepend("scenario").Select(folder.PathOf)])
                .Invoke(new() { Output = said, EnableDefaultExceptionHandler = false });
            return said.ToString().Trim();
        }

        await SaveAsync(0, "open");
        await vault.PublishAsync(0);
        await vault.PublishAsync(1);
        await SaveAsync(0, "monday");
        await SaveAsync(1, "tuesday");
        await vault.DispatcherAsync(Post, 1, "incidents", new { kind = "demand-cancelled", site = "B1", reason = "Shut" });
        await SaveAsync(1, "changed");

        Check("monday").ShouldEndWith("No faults.");
        Check("tuesday", "monday").ShouldEndWith("No faults.");
        Check("tuesday").ShouldContain($"{vault.Date():uuuu-MM-dd} date: is in the scenario, but not in the plan");
        Check("monday", "changed").ShouldContain("was changed on the road");
        Should.Throw<BadInputException>(() => Check("monday", "monday")).Message.ShouldContain("in an earlier file too");
        Should.Throw<BadInputException>(() => Check("open")).Message.ShouldContain("the day had no plan");
    }
}
