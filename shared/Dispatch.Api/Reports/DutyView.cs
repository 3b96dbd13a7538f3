using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Reports;

/// <param name="SpreadMinutes">How much longer the longest duty is than the shortest.</param>
/// <param name="UnfairMinutes">How much of that is beyond the day's rule for fair days.</param>
internal sealed record DayDuties(IReadOnlyList<DutyView> Duties, int SpreadMinutes, int UnfairMinutes);

/// <summary>One van's planned day, from its first departure to its last return.</summary>
/// <param name="WaitMinutes">Spent standing at sites before service. Neither a break nor time at the vault counts.</param>
/// <param name="Cost">Null if no van has costs.</param>
internal sealed record DutyView(
    string Vehicle, int Trips, ClockTime Begins, ClockTime Ends, int Minutes, int WaitMinutes, long Metres, double? Cost,
    IReadOnlyList<Pause> Pauses);
