using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Sheets.Imports;
using NodaTime;

namespace Dispatch.Intake.People;

/// <summary>What a sheet of people comes to: all of its rows' events, or the first refusal.</summary>
/// <param name="Links">One for each person who is new.</param>
internal sealed record PeopleSheet(Decision Decision, IReadOnlyList<NewLink> Links, IReadOnlyList<string> Changed)
{
    public const int MostRows = 1000;

    public static PeopleSheet Decide(Roster roster, IReadOnlyList<PersonRow> rows, Caller by, Instant now)
    {
        var known = roster.Present.ToDictionary(member => Roster.KeyOf(member.Name));
        var events = new List<object>();
        var links = new List<NewLink>();
        foreach (var row in rows)
        {
            var job = new Job(RoleNames.Parse(row.Role)!.Value, row.Sites);
            var member = known.GetValueOrDefault(Roster.KeyOf(row.Name));
            if (member is null)
            {
                links.Add(NewLink.Draw());
            }

            var decision = member is null
                ? PeopleRules.Invite(roster, row.Name, job, links[^1], by, now)
                : PeopleRules.Change(roster, member.Id, job, Precondition.None, Ids.New(), by, now);
            if (decision.Refusal is not null)
            {
                return new(decision, [], []);
            }

            events.AddRange(decision.Events);
        }

        return new(Decision.Record(events), links, [.. events.OfType<PersonChanged>().Select(changed => changed.Name)]);
    }
}
