using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using NodaTime;

namespace Dispatch.SystemTests;

public sealed class StoreMarkTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_real_store_refuses_a_rehearsal_clock_and_a_demo()
    {
        await using var store = await Store.OpenAsync(await servers.NewDatabaseAsync(), Cancellation);
        (await store.PrepareAsync(null, Cancellation)).ShouldBe(SystemClock.Instance);

        await Should.ThrowAsync<BadInputException>(store.PrepareAsync(Town.At(Town.Monday, 6), Cancellation));
        await Should.ThrowAsync<BadInputException>(store.SetRehearsalAsideAsync(Cancellation));
    }

    [Fact]
    public async Task A_new_store_has_the_tables_that_an_update_would_give_it()
    {
        await using var dispatch = await Installation.StartAsync(servers, Town.Of(1));

        var stores = MartenSetup.StoresOf(dispatch.Get<IServiceProvider>()).ToList();

        stores.ShouldNotBeEmpty();
        foreach (var store in stores)
        {
            await store.Storage.Database.AssertDatabaseMatchesConfigurationAsync(Cancellation);
        }
    }

    [Theory]
    [InlineData("serve --urls http://127.0.0.1:0")]
    [InlineData("audit verify --vault V")]
    [InlineData("revoke --vault V --subject van-1")]
    [InlineData("parked drop all")]
    public async Task A_store_of_a_newer_format_is_refused_by_name(string command)
    {
        string database = await servers.NewDatabaseAsync();
        await using var store = await Store.OpenAsync(database, Cancellation);
        await store.PrepareAsync(null, Cancellation);
        await store.Database.ScalarAsync("update shared.mark set format = 3", [], Cancellation);

        await using var run = new DispatchProcess([.. command.Split(' '), "--data", servers.Data.Root], database);

        (await run.ExitAsync()).ShouldBe(2, run.Output.Errors);
        run.Output.Errors.ShouldContain("this store is of format 3");
    }

    [Fact]
    public async Task An_older_store_is_marked_as_newer_once_services_start_on_it_and_not_by_being_read()
    {
        string database = await servers.NewDatabaseAsync();
        await using var made = await Store.OpenAsync(database, Cancellation);
        await made.PrepareAsync(null, Cancellation);
        await made.Database.ScalarAsync("update shared.mark set format = 1", [], Cancellation);

        await using var store = await Store.OpenAsync(database, Cancellation);
        (await store.Database.ScalarAsync("select format from shared.mark", [], Cancellation)).ShouldBe(1);
        await store.PrepareAsync(null, Cancellation);

        (await store.Database.ScalarAsync("select format from shared.mark", [], Cancellation)).ShouldBe(2);
    }

    [Fact]
    public async Task A_rehearsals_clock_never_starts_before_its_last_event()
    {
        await using var dispatch = await Installation.StartAsync(servers, Town.Of(1), ServiceNames.Intake);
        dispatch.SkipTo(Town.Monday, 12);
        await dispatch.Api.PostDemandAsync(Town.Tuesday, "B1");

        await dispatch.RestartAsync(ServiceNames.Intake);

        dispatch.Clock.GetCurrentInstant().ShouldBeInRange(Town.At(Town.Monday, 12), Town.At(Town.Monday, 13));
    }
}
