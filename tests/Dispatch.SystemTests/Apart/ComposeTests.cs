using Dispatch.App.Hosting;

namespace Dispatch.SystemTests;

/// <summary>What only a container engine would act on. The commands and settings in the file are run by <see cref="ApartTests"/>.</summary>
public sealed class ComposeTests
{
    [Fact]
    public async Task Every_service_runs_apart_as_no_root_with_a_health_check_and_only_the_gateway_is_published()
    {
        var services = ComposeFile.Read(await ComposeFile.NewVariablesAsync()).Services;

        services.Values.Where(service => service.Command is ["serve", ..])
            .Select(service => service.Command[service.Command.IndexOf("--only") + 1])
            .ShouldBe(RunningServices.All.Select(service => service.Name), ignoreOrder: true);
        services.SelectMany(service => service.Value.Ports.Select(port => $"{service.Key} {port}"))
            .ShouldBe(["gateway 127.0.0.1:5080:8080"]);
        services.Where(service => service.Value.Healthcheck is null).Select(service => service.Key).ShouldBe(["provision"]);
        services.Where(service => service.Value.Volumes.Any(volume => volume.StartsWith("keys:", StringComparison.Ordinal)))
            .Select(service => service.Key).ShouldBe(["provision"]);
        services.Values.Where(service => service.Image != "dispatch:local").Select(service => service.User)
            .ShouldBe(["postgres", "rabbitmq"]);
        File.ReadLines(Repository.PathOf("infra/Dockerfile")).ShouldContain("USER app");
    }

    [Fact]
    public async Task One_service_builds_the_image_and_no_backup_gets_into_it_or_into_git()
    {
        var services = ComposeFile.Read(await ComposeFile.NewVariablesAsync()).Services;

        services.Where(service => service.Value.Build is not null).Select(service => service.Key).ShouldBe(["provision"]);
        File.ReadLines(Repository.PathOf(".dockerignore")).ShouldContain("backups");
        File.ReadLines(Repository.PathOf(".gitignore")).ShouldContain("backups/");
    }

    [Fact]
    public async Task No_password_has_a_default_and_no_two_are_alike()
    {
        var (one, other) = (await ComposeFile.NewVariablesAsync(), await ComposeFile.NewVariablesAsync());

        one.Values.Concat(other.Values).ShouldBeUnique();
        foreach (string name in one.Keys)
        {
            ComposeFile.Text.ShouldContain($"${{{name}:?");
            ComposeFile.Text.ShouldNotContain($"${{{name}:-");
        }
    }
}
