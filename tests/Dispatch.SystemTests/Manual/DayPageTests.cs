using System.Text.Json.Nodes;
using Dispatch.App.Demo;
using Dispatch.Platform.Security;

namespace Dispatch.SystemTests;

/// <summary>Each example of docs/reference/day.md runs on a new published day, with one van for the sites B001 to B012.</summary>
[Collection(nameof(SharedSystem))]
public sealed class DayPageTests(SharedSystem system)
{
    [Fact]
    public async Task The_examples_of_the_day_run_as_written()
    {
        string[] blocks = [.. new ManualPage("docs/reference/day.md").Blocks];
        blocks.ShouldNotBeEmpty();
        foreach (string block in blocks)
        {
            using var vault = await system.VaultAsync(sites: 12, days: 1, Rename);
            string van = (await vault.PublishAsync()).Routes.Single().Vehicle;
            var caller = block.Contains("$ROUTE") ? vault.Api.As(Role.Driver, van) : vault.Api.As(Role.Dispatcher);

            await Shell.RunAsync([$$"""
                TOKEN={{await vault.Api.TokenAsync(caller)}} DAY={{ApiClient.Day(vault.Date()).TrimEnd('/')}}
                ROUTE=$DAY/routes/{{van}}
                VAULT_URL="{{system.Dispatch.Url}}/v1/vaults/{{vault.Api.Vault}}"
                call() { curl -H "Authorization: Bearer $TOKEN" -X "$1" "$VAULT_URL$2" "${@:3}"; }

                """, block]);
        }
    }

    private static void Rename(JsonNode town)
    {
        town["policy"] = "shortest";
        town["rules"] = JsonNode.Parse("""{"visitGapMinutes": 0, "firstLegs": 0, "maxWaitMinutes": 0}""");
        foreach (var (at, site) in town["sites"].AsArray().Index())
        {
            site["id"] = $"B{at + 1:000}";
            town["days"][0]["demands"][at]["site"] = $"B{at + 1:000}";
        }

        foreach (var van in town["vehicles"].AsArray())
        {
            van["cashLimit"] = 1_000_000;
        }
    }
}
