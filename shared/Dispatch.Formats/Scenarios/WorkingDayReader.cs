using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Json;
using Dispatch.Formats.Texts;
using NodaTime;

namespace Dispatch.Formats.Scenarios;

/// <summary>The values of a working day that more than one kind of input has: spans of time, features and traffic.</summary>
internal static class WorkingDayReader
{
    public const int MostFeatures = 30;

    // A step for each quarter of an hour of a week.
    private const int MostTrafficSteps = 7 * 24 * 4;

    /// <summary>The <c>from</c> and <c>until</c> of an appointment, which may be one moment.</summary>
    public static (ClockTime? From, ClockTime? Until) Appointment(JsonField owner) => Span(owner, leastSeconds: 0);

    public static (ClockTime? From, ClockTime? Until) CrewHours(JsonField owner) => Span(owner, leastSeconds: 1);

    /// <summary>A time that means the same on every day, so it names no repeated hour. Past midnight it runs on, as in 25:30.</summary>
    public static ClockTime? Time(JsonField field)
    {
        var time = field.Optional?.Time();
        if (time is { SecondPass: true })
        {
            field.Fault($"must be a time such as 08:30, not {field.Value}");
        }

        return time;
    }

    public static Features Features(JsonField list) =>
        [.. list.Optional?.Items(MostFeatures).Select(word => FeatureOf(word.Id())) ?? []];

    /// <summary>A van that has "Narrow" suits a site that needs "narrow".</summary>
    public static string FeatureOf(string word) => word.ToLowerInvariant().Replace('ي', 'ی').Replace('ك', 'ک');

    public static TrafficStep[] Traffic(JsonField list)
    {
        var taken = new HashSet<(ClockTime From, IsoDayOfWeek? Weekday)>();
        return [.. list.Items(MostTrafficSteps).Select(step => TrafficStep(step, taken))];
    }

    private static TrafficStep TrafficStep(JsonField field, HashSet<(ClockTime From, IsoDayOfWeek? Weekday)> taken)
    {
        var from = field["from"];
        var step = new TrafficStep(
            Time(from) ?? from.Time(),
            field["factor"].Number(Domain.Networks.TrafficStep.LeastFactor, Domain.Networks.TrafficStep.MostFactor))
        {
            Weekdays = field["weekdays"].Optional is { } weekdays ? Weekdays(weekdays) : null,
        };
        foreach (var weekday in step.Weekdays?.Cast<IsoDayOfWeek?>() ?? [null])
        {
            if (!taken.Add((step.From, weekday)))
            {
                string days = weekday is { } day ? DomainJson.NameOf(day) : "every day";
                from.Fault($"an earlier step for {days} also starts at {OpeningHoursText.Format(step.From)}");
            }
        }

        return step;
    }

    private static IsoDayOfWeek[]? Weekdays(JsonField list)
    {
        IsoDayOfWeek[] named = [.. list.Items().Select(Weekday).Distinct().Order()];
        if (named.Length == 0)
        {
            list.Fault("must name at least one day, or be left out for every day");
        }

        return named.Length == 7 ? null : named;
    }

    // In full, or as short as opening hours have it.
    private static IsoDayOfWeek Weekday(JsonField field)
    {
        string text = field.Text();
        var day = Enum.GetValues<IsoDayOfWeek>().Skip(1)
            .FirstOrDefault(day => text.Length >= 2 && day.ToString().StartsWith(text, StringComparison.OrdinalIgnoreCase));
        if (day == IsoDayOfWeek.None)
        {
            field.Fault($"must be a day of the week, such as 'monday', not {Quote.Of(text)}");
        }

        return day;
    }

    private static (ClockTime? From, ClockTime? Until) Span(JsonField owner, int leastSeconds)
    {
        var (first, last) = (owner["from"], owner["until"]);
        var (from, until) = (Time(first), Time(last));
        if (!first.IsFaulty && until?.Seconds - from?.Seconds < leastSeconds)
        {
            last.Fault($"{last.Value} must be later than 'from', {first.Value}; past midnight, write 25:30 for 01:30");
        }

        return (from, until);
    }
}
