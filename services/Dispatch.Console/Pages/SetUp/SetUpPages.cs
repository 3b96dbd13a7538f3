using Dispatch.Api.Networks;
using Dispatch.Api.People;
using Dispatch.Platform.Security;

namespace Dispatch.WebConsole;

/// <param name="Purpose">What it is for, in a sentence.</param>
internal sealed record SetUpPage(string Path, string Title, string Purpose)
{
    /// <summary>What it holds so far; null if nothing.</summary>
    public string? Holds { get; init; }

    /// <summary>By this the trial's findings name it.</summary>
    public SetUpStep? Step { get; init; }

    /// <summary>All but the people need the vault first.</summary>
    public bool CanBeOpenedBy(PageRequest request) => PageRoutes.Roles.GetValueOrDefault(Path, []).Contains(request.Caller!.Role)
        && (request.Network is not null || Step is SetUpStep.Vault or SetUpStep.People);
}

/// <summary>The pages by which a vault is set up.</summary>
internal static class SetUpPages
{
    /// <summary>In the order of a first run.</summary>
    /// <param name="network">Null until the first is done.</param>
    /// <param name="otherPeople">How many people the vault has besides its administrators.</param>
    public static SetUpPage[] Steps(Words words, NetworkView? network, int otherPeople) =>
    [
        new("/setup/vault", words["Vault"], words["Where the vans set out from, when it is open, and its currency."])
        {
            Step = SetUpStep.Vault,
            Holds = network?.NameOf(network.Vault.Id),
        },
        new("/setup/map", words["Street map"], words["The streets that the vans drive. Without it, travel is only estimated."])
        {
            Step = SetUpStep.Map,
            Holds = network?.Map is null ? null : words["In use"],
        },
        new("/setup/sites", words["Sites"], words["The branches, cash machines and shops that the vans call at."])
        {
            Step = SetUpStep.Sites,
            Holds = network is { Sites.Count: > 0 and var sites } ? words["{0} sites", sites] : null,
        },
        new("/setup/vans", words["Vans"], words["Each van, with the most cash that it may carry."])
        {
            Step = SetUpStep.Vehicles,
            Holds = network is { Vehicles.Count: > 0 and var vans } ? words["{0} vans", vans] : null,
        },
        new("/setup/criteria", words["Risk criteria"], words["What makes a street riskier or safer, such as past robberies."])
        {
            Step = SetUpStep.Criteria,
            Holds = network is { Criteria.Count: > 0 and var criteria } ? words["In use: {0}", criteria] : null,
        },
        new("/people", words["People"], words["An administrator invites dispatchers, approvers, branches and crews."])
        {
            Step = SetUpStep.People,
            Holds = otherPeople > 0 ? words["Invited: {0}", otherPeople] : null,
        },
        new("/setup/trial", words["Trial plan"], words["Plans a made-up day and lists its problems. Nothing is stored."]),
    ];

    /// <summary>Only an administrator may list them, so for anyone else there are none.</summary>
    public static async Task<int> CountOtherPeopleAsync(PageRequest request)
    {
        var people = request.Caller!.Role == Role.Admin ? await request.Api.GetAsync<PersonView[]>("/people") : [];
        return people.Count(person => person.Role != Role.Admin.Name() && person.State != PersonState.Removed);
    }

    /// <summary>Those that a first day can do without.</summary>
    public static SetUpPage[] Others(Words words) =>
    [
        new("/network", words["Security rules"], words["How far routes may stray from the shortest, and what they must avoid."])
        {
            Step = SetUpStep.Rules,
        },
        new("/setup/standing", words["Standing orders"], words["What a site gets on the days when it posts nothing."]),
        new("/traffic", words.Code("traffic"), words["How much longer driving takes at each hour of the day."]),
        new("/setup/webhooks", words["Webhooks"], words["Tell the bank's own systems when a plan is published or changes."]),
    ];
}
