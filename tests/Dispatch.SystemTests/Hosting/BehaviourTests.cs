using Dispatch.Domain.Input;
using Dispatch.Platform.Http;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.UseCases;
using Dispatch.Publishing.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Claim = System.Security.Claims.Claim;

namespace Dispatch.SystemTests;

public sealed class BehaviourTests
{
    private static readonly GetPlan Request = new(new DayPath("V", new LocalDate(2027, 1, 4)));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_use_case_runs_for_its_own_roles_at_its_own_vault() => (await RunAsync("approver", "V")).ShouldBe("handled");

    [Theory]
    [InlineData("driver", "V")]
    [InlineData("dispatcher", "W")]
    [InlineData("stranger", "V")]
    public Task A_use_case_refuses_others_whatever_its_route_allows(string role, string vault) =>
        Should.ThrowAsync<NotAuthorisedException>(() => RunAsync(role, vault));

    [Fact]
    public async Task A_faulty_request_never_reaches_its_handler()
    {
        var refused = await Should.ThrowAsync<BadInputException>(() =>
            new Validation<ListDays, string>().Handle(new("V", Limit: 0), _ => Task.FromResult("handled"), Cancellation));

        refused.Message.ShouldBe("limit: 0 is not between 1 and 400");
    }

    private static async Task<string> RunAsync(string role, string vault)
    {
        var call = new CurrentCall();
        await using var services = new ServiceCollection().AddSingleton(call).BuildServiceProvider();
        var context = new DefaultHttpContext { RequestServices = services };
        context.User.AddIdentity(new([new Claim("role", role), new Claim("vault", vault), new Claim("sub", "sara")]));
        await CurrentCall.NoteAsync(context, _ => Task.CompletedTask);

        return await new Authorisation<GetPlan, string>(call).Handle(Request, _ => Task.FromResult("handled"), Cancellation);
    }
}
