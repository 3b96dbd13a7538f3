using Dispatch.Platform.Hosting;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Marten;
using NodaTime;

namespace Dispatch.Publishing.Planning.State;

/// <summary>A day's state as it is stored. It is in parts, so that a crew's report rewrites its own trip and not the whole day.</summary>
internal sealed record DayRecords(DayRecord Day, IReadOnlyList<TripRecord> Trips, LeftoverRecord? Leftovers, CustodyRecord? Custody)
{
    // One statement, so that the parts are of one moment even while another copy commits.
    private const string Query = $"""
        select jsonb_build_object(
            'day', d.data,
            'trips', (select coalesce(jsonb_agg(t.data), '[]') from {ServiceNames.Publishing}.mt_doc_triprecord t where t.day_key = d.id),
            'custody', (select c.data from {ServiceNames.Publishing}.mt_doc_custodyrecord c where c.id = d.id),
            'leftovers', (select l.data from {ServiceNames.Publishing}.mt_doc_leftoverrecord l where l.id = d.id))
        from {ServiceNames.Publishing}.mt_doc_dayrecord d where d.id = any(?)
        """;

    public static Task<IReadOnlyList<DayRecords>> LoadAsync(IQuerySession session, string[] keys, CancellationToken cancellation) =>
        session.AdvancedSql.QueryAsync<DayRecords>(Query, cancellation, new object[] { keys });

    public static DayRecords Split(string key, DayState state)
    {
        var custody = state.Custody is { } said ? CustodyRecord.Of(key, said) : null;
        if (PublishedDay.Of(state) is not { } day)
        {
            return new(new(key, WithoutParts(state), null), [], null, custody);
        }

        var trips = day.Log.Trips.Select((log, place) =>
            new TripRecord($"{key}/{place}", key, place, log, FirstDue(OperationsAgenda.Of(day, log))));
        var rest = new DayRecord(key, WithoutParts(state), FirstDue(OperationsAgenda.BesideTrips(day)));
        return new(rest, [.. trips], day.Log.Leftovers is { } offered ? new(key, offered) : null, custody);
    }

    public DayState Join()
    {
        var state = Day.State with { Custody = Custody?.Log };
        if (state.Operations is not { } log || IsInOnePiece())
        {
            return state;
        }

        TripLog[] trips = [.. Trips.OrderBy(trip => trip.Place).Select(trip => trip.Log)];
        return state with { Operations = log with { Trips = trips, Leftovers = Leftovers?.Offered } };
    }

    /// <summary>Writes the parts that differ. A fold hands on what it leaves alone, so lists can be compared by reference.</summary>
    /// <param name="stored">What this state was folded from; null for a new day.</param>
    public void StoreOver(DayRecords? stored, IDocumentOperations session)
    {
        if (stored is null || stored.IsInOnePiece() || stored.Day with { State = WithoutParts(stored.Day.State) } != Day)
        {
            session.Store(Day);
        }

        var storedTrips = stored?.Trips ?? [];
        foreach (var changed in Trips.Except(storedTrips))
        {
            session.Store(changed);
        }

        foreach (var gone in storedTrips.Where(trip => trip.Place >= Trips.Count))
        {
            session.Delete<TripRecord>(gone.Id);
        }

        if (Custody is not null && Custody != stored?.Custody)
        {
            session.Store(Custody);
        }

        if (Leftovers is not null && Leftovers != stored?.Leftovers)
        {
            session.Store(Leftovers);
        }
        else if (Leftovers is null && stored?.Leftovers is { } withdrawn)
        {
            session.Delete<LeftoverRecord>(withdrawn.Id);
        }
    }

    private static long? FirstDue(IEnumerable<(Instant Due, OperationsEvent Event)> steps) =>
        steps.Min(step => (long?)step.Due.ToUnixTimeMilliseconds());

    private static DayState WithoutParts(DayState state) => state with
    {
        Operations = state.Operations is { } log ? log with { Trips = Array.Empty<TripLog>(), Leftovers = null } : null,
        Custody = null,
    };

    // As release 1.0 stored a day. Its next event splits it.
    private bool IsInOnePiece() => Day.State.Operations is { Trips.Count: > 0 } or { Leftovers: not null };
}
