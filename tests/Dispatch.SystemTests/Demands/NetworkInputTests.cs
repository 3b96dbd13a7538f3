using Dispatch.Platform.Security;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class NetworkInputTests(SharedSystem system)
{
    [Fact]
    public async Task Setting_a_network_names_the_hours_that_were_not_wholly_read()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        var api = vault.Api;
        byte[] network = System.Text.Encoding.UTF8.GetBytes($$"""
            {"timeZone": "UTC", "vault": {"id": "{{api.Vault}}", "lat": 1, "lon": 1, "hours": "24/7"},
             "vehicles": [{"id": "T", "cashLimit": 99}], "sites": [{"id": "B1", "lat": 1.01, "lon": 1, "hours": "10:00-14:00 (I-V)"}]}
            """);

        var answer = await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", network);

        answer.Status.ShouldBe(200, answer.Body.ToString());
        var warning = answer.Body.GetProperty("inputWarnings").EnumerateArray().ShouldHaveSingleItem();
        warning.GetProperty("place").GetString().ShouldBe("sites[0].hours");
        warning.GetProperty("cause").GetString().ShouldStartWith("a remark");
    }
}
