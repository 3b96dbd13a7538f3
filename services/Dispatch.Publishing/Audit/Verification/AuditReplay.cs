using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>Takes a history event by event, and holds each to its chain and to the rules as they stood before it.</summary>
internal sealed class AuditReplay : IDisposable
{
    private readonly Instant _now;
    private readonly BlobReader _blobs;
    private readonly NetworkReader _networks;
    private readonly DayPaths _paths;
    private readonly HeadAudit _heads;
    private readonly DrawAudit _draws;
    private readonly OperationsAudit _operations;
    private readonly PeopleAudit _people = new();
    private readonly CustodyAudit _custody = new();
    private readonly MachineAudit _machines = new();
    private readonly SortedDictionary<string, Chain> _chains = [];
    private readonly List<AuditFinding> _chainFindings = [];
    private readonly List<AuditFinding> _ruleFindings = [];
    private VaultBook _book;
    private int _plansChecked;
    private string? _withheldFrom;

    public AuditReplay(BlobReader blobs, string vault, Instant now, IEnumerable<SignedHead> signed)
    {
        _now = now;
        _blobs = blobs;
        _networks = new NetworkReader(blobs);
        _paths = new DayPaths(blobs);
        _heads = new HeadAudit(signed);
        _draws = new DrawAudit(blobs, _networks, _paths);
        _operations = new OperationsAudit(_networks, _paths);
        _book = new VaultBook(vault);
    }

    public ClosingAudit Closings { get; } = new();

    public async Task AddAsync(ChainedEvent stored, CancellationToken cancellation)
    {
        _chains.TryAdd(stored.Service, new Chain());
        _chainFindings.AddRange(_chains[stored.Service].Add(stored).Select(cause => AuditFinding.Of(stored, cause)));
        _heads.Add(stored.AsHead());
        if (stored.Payload is null)
        {
            _withheldFrom ??= stored.Place();
            Note(stored, IsWithheld(stored) ? [] : ["its payload was removed."]);
            return;
        }

        try
        {
            // Opened even where the rules cannot be followed, so that an unreadable event is always a finding.
            object? happened = PublishingEvents.Schema.Open(stored);
            if (_withheldFrom is null)
            {
                await CheckRulesAsync(stored, happened, cancellation);
            }
        }
        catch (Exception failure) when (failure is not (NpgsqlException or OperationCanceledException))
        {
            // An event that was tampered with can break the fold in any way. That is a finding, and the audit goes on.
            string cause = failure is JsonException ? "Its payload is malformed." : failure.Message;
            Note(stored, [$"it cannot be replayed. {cause}"]);
        }
    }

    public void AddOfMachines(ChainedEvent stored)
    {
        _machines.Add(stored);
        _heads.Add(MachineStream.HeadAt(stored));
    }

    public AuditReport Report() => new(
        [.. _chains.Values.Select(chain => chain.Head).OfType<ChainedEvent>()], _plansChecked, _draws.Recomputed, _book.Sealed.Count,
        _draws.Abandoned, [.. _chainFindings, .. _heads.Findings, .. _ruleFindings, .. _custody.Owed, .. _machines.Findings], _withheldFrom)
    {
        MachineHead = _machines.Head,
    };

    public void Dispose()
    {
        _networks.Dispose();
        _paths.Dispose();
    }

    private async Task CheckRulesAsync(ChainedEvent stored, object? happened, CancellationToken cancellation)
    {
        Note(stored, Closings.Add(stored));
        Note(stored, _people.Add(stored));
        if (happened is null)
        {
            return;
        }

        Note(stored, await _draws.AddAsync(_book, happened, cancellation));
        var before = _operations.DayOf(happened);
        Note(stored, await _operations.AddAsync(_book, happened, IsWithheld(stored), cancellation));
        _ruleFindings.AddRange(_custody.Add(stored, happened, before, _operations.DayOf(happened)));
        if (happened is RoutesPublished published && _book.Day(published.Date) is { } day)
        {
            var faults = await CheckPlanAsync(day, published, cancellation);
            Note(stored, faults.Select(fault => IsWithheld(stored) ? "its plan breaks a rule." : fault.ToString()).Distinct());
            _plansChecked++;
        }

        _book = _book.After(happened);
    }

    private async Task<List<PlanFault>> CheckPlanAsync(DayState day, RoutesPublished published, CancellationToken cancellation)
    {
        var network = (await _networks.GetAsync(day.Closed.Network, cancellation)).Network;
        var paths = await _paths.OfAsync(day, cancellation);
        var open = network.On(day.Closed.Vehicles).Without(_book.ClosedStreetsOn(day.Date));
        var planningDay = new PlanningDay(open, day.Date, day.Closed.Demands, _book.History, day.Commitment?.NotBefore)
        {
            RulesVersion = published.RulesVersion,
        }.With(paths);
        var plan = published.Plan;

        // Release 1.0 stated no losses to the three robbers, and its plans are judged as they were.
        if (published.RulesVersion > RulesVersions.First && day.Drawn is { } drawn)
        {
            var settled = await _blobs.GetAsync<Settlement>(drawn.Lottery, cancellation);
            plan = plan with { Lottery = settled.TimedLottery(new RoundPlanTimer(planningDay)) };
        }

        return [.. PlanChecker.Check(planningDay, plan), .. SettlementChecker.IdleVans(planningDay, plan)];
    }

    private bool IsWithheld(ChainedEvent stored) => _now < stored.WithheldUntil;

    private void Note(ChainedEvent stored, IEnumerable<string> causes) =>
        _ruleFindings.AddRange(causes.Select(cause => AuditFinding.Of(stored, cause)));
}
