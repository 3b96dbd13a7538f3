using Dispatch.Api.Demands;
using Dispatch.Api.Networks;
using Dispatch.Api.Plans;
using Dispatch.Domain.Plans;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>What the pages work out from the API's answers.</summary>
internal static class AnswerFacts
{
    extension(VaultClock clock)
    {
        public LocalDateTime Local(Instant moment) => moment.InZone(DateTimeZoneProviders.Tzdb[clock.TimeZone]).LocalDateTime;

        /// <summary>What the clock shows now, counted from that day's midnight.</summary>
        public long SecondsInto(LocalDate date) => Period.Between(date.AtMidnight(), clock.Local(clock.Now), PeriodUnits.Seconds).Seconds;
    }

    extension(Postings postings)
    {
        /// <summary>The sites that nobody needs to chase.</summary>
        public int Settled => postings.Posted.Union(postings.Standing).Union(postings.CarriedOver).Count();

        public int Due => postings.Settled + postings.Missing.Count;
    }

    extension(PlanView day)
    {
        public bool IsInForce => day.Status == DayStatus.Published || day.PublishedVersion is not null;

        /// <summary>Null until there is a plan.</summary>
        public IReadOnlyList<Route>? Routes => day.Plan?.Routes;

        public IReadOnlyList<Unserved> Unserved => day.Plan?.Unserved ?? [];

        public IReadOnlyList<Waiver> Waivers => day.Plan?.Waivers ?? [];
    }
}
