using System.Text.Json;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Marten;
using NodaTime;

namespace Dispatch.Intake.People;

/// <param name="Calendar">Null until the vault has a network.</param>
internal sealed record RosterState(Roster Roster, Calendar? Calendar, Instant Now, IDocumentSession Session);

/// <summary>The one way in which a vault's people change. The rows that every service admits them by commit with the events.</summary>
internal sealed class RosterEditor(Journal<Calendar> journal)
{
    public async Task<Roster> ReadAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return await Roster.LoadAsync(session, vault, cancellation);
    }

    public Task<Roster> DecideAsync(string vault, Origin origin, Func<RosterState, Decision> decide, CancellationToken cancellation) =>
        DecideAsync(vault, origin, state => Task.FromResult(decide(state)), cancellation);

    /// <returns>The roster as the decision left it.</returns>
    public async Task<Roster> DecideAsync(
        string vault, Origin origin, Func<RosterState, Task<Decision>> decide, CancellationToken cancellation)
    {
        var after = new Roster(vault);
        await journal.DecideAsync(vault, origin, async (calendar, now, session) =>
        {
            var before = await Roster.LoadAsync(session, vault, cancellation);
            var decision = await decide(new(before, calendar, now, session));
            after = decision.Events.OfType<IRosterEvent>().Aggregate(before, (roster, happened) => roster.After(happened));
            Share(session, [.. RowsOf(after).Except(RowsOf(before))]);
            return decision;
        }, cancellation);
        return after;
    }

    private static IEnumerable<string> RowsOf(Roster roster) => roster.Members.Select(member => JsonSerializer.Serialize(new
    {
        vault = roster.Id,
        person = member.Id,
        name = member.Name,
        role = member.Role,
        sites = member.Sites,
        account = member.Account,
        is_active = roster.IsActive(member),
        invitation = member.Link?.Hash,
        invitation_until = member.Link?.Until.ToDateTimeUtc(),
    }));

    private static void Share(IDocumentSession session, string[] rows)
    {
        const string Upsert = """
            insert into shared.members select * from jsonb_populate_recordset(null::shared.members, cast(? as jsonb))
            on conflict (vault, person) do update set role = excluded.role, sites = excluded.sites, account = excluded.account,
                is_active = excluded.is_active, invitation = excluded.invitation, invitation_until = excluded.invitation_until
            """;
        if (rows.Length > 0)
        {
            session.QueueSqlCommand(Upsert, $"[{string.Join(',', rows)}]");
        }
    }
}
