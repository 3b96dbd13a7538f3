using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Cells;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

/// <summary>A van's crew hours, trips, break, features and costs.</summary>
internal sealed class DutyColumns(SheetTable table)
{
    // Below this, the time before a break was surely typed in hours.
    private const int ShortestStretchMinutes = 25;

    private static readonly Field From = new(
        "from", "shift start, start time, starts, start, earliest departure, ساعت شروع, ساعت شروع کار, شروع شیفت, شروع کار, شروع, از ساعت");

    private static readonly Field Until = new(
        "until", "shift end, end time, ends, end, finish, to, latest return, ساعت پایان, ساعت پایان کار, پایان شیفت, پایان کار, پایان, "
        + "تا ساعت");

    private static readonly Field Hours = new("hours", "crew hours, working hours, shift times, ساعت کاری, ساعات کاری, ساعت کار");

    private static readonly Field Trips = new("maxTrips", "maximum trips, trips per day, trips, حداکثر سفر, حداکثر تعداد سفر, تعداد سفر");

    private static readonly Field Break =
        new("breakMinutes", "break min, break length, break duration, break, lunch break, lunch, مدت استراحت, زمان استراحت, استراحت");

    private static readonly Field BreakAfter = new(
        "breakAfterMinutes", "break after, break after hours, after minutes, max work without break, استراحت پس از, استراحت بعد از, "
        + "حداکثر کار پیوسته");

    private static readonly Field Has = new("has", "features, equipment, capabilities, skills, امکانات, تجهیزات, ویژگی ها, ویژگی");

    private static readonly Field FixedCost = new("fixedCost", "cost per day, daily cost, day rate, هزینه ثابت, هزینه روزانه");

    private static readonly Field CostPerKm = new(
        "costPerKm", "cost per kilometre, cost per kilometer, cost km, km cost, per km, هزینه هر کیلومتر, هزینه کیلومتر, هزینه کیلومتری");

    private static readonly Field CostPerHour =
        new("costPerHour", "hourly cost, hourly rate, cost hour, cost h, per hour, هزینه هر ساعت, هزینه ساعت, هزینه ساعتی");

    private static readonly Field[] CostFields = [FixedCost, CostPerKm, CostPerHour];

    private readonly TimeColumns _times = new(table, From, Until);
    private readonly AmountColumns _costs = new(table, (decimal)Limits.Cost, CostFields);

    public static IReadOnlyList<Field> All { get; } = [From, Until, Hours, Trips, BreakAfter, Break, Has, .. CostFields];

    public Vehicle Read(Row row, Vehicle vehicle)
    {
        var (from, until) = CrewHours(row, vehicle.Id);
        return vehicle with
        {
            From = from,
            Until = until,
            MaxTrips = MaxTrips(row),
            Break = BreakRule(row, vehicle.Id),
            Has = table.Features(row, Has),
            Costs = CostFields.All(field => table[row, field].IsBlankOrDash)
                ? null
                : new(Cost(row, FixedCost), Cost(row, CostPerKm), Cost(row, CostPerHour)),
        };
    }

    /// <inheritdoc cref="AmountColumns.CheckScales"/>
    public void CheckScales() => _costs.CheckScales();

    private double Cost(Row row, Field field) => (double)_costs.Read(row, field);

    private (ClockTime? From, ClockTime? Until) CrewHours(Row row, string id)
    {
        var period = Period(row, id);
        var (from, until) = (_times.Read(row, From) ?? period?.Open, _times.Read(row, Until) ?? period?.Close);
        if (from is not { } first || until is not { } last || last.Seconds > first.Seconds)
        {
            return (from, until);
        }

        if (first == last || first.Seconds >= ClockTime.SecondsPerDay)
        {
            table.Fault(row, Until, "must be later than the start");
        }

        table.Warn(row, id, "ends before it starts, which is read as the next morning; write 17:00 or 5 PM for the afternoon");
        return (from, OpenPeriod.Between(first, last).Close);
    }

    // Such a column may as well hold a number of hours, and says nothing of the crew's times then.
    private OpenPeriod? Period(Row row, string id)
    {
        if (table[row, Hours].IsBlankOrDash)
        {
            return null;
        }

        var week = OpeningHoursText.Read(table[row, Hours].Text)?.Hours.Week;
        if (week?.SelectMany(day => day).Distinct().ToList() is [var only])
        {
            return only;
        }

        table.Warn(row, id, $"column {table.Title(Hours)} is not one span such as 07:00-15:30, and is not read");
        return null;
    }

    private int MaxTrips(Row row)
    {
        var readings = NumberText.Read(table[row, Trips]);
        if ((readings.First ?? readings.Second) is >= 1 and <= Limits.Trips and var trips && decimal.IsInteger(trips))
        {
            return (int)trips;
        }

        if (!table[row, Trips].IsBlankOrDash)
        {
            table.Fault(row, Trips, $"must be a whole number from 1 to {Limits.Trips}, not {Quote.Of(table[row, Trips].Text)}");
        }

        return 1;
    }

    private BreakRule? BreakRule(Row row, string id)
    {
        var (minutes, after) = (table.Minutes(row, Break, 0), table.Minutes(row, BreakAfter, 0));
        if (minutes >= 1 && after >= 1)
        {
            if (after < ShortestStretchMinutes)
            {
                table.Warn(row, id, $"needs a break after under {ShortestStretchMinutes} minutes; for hours, write '4.5 h'");
            }

            return new((int)Math.Round(minutes.Value), (int)Math.Round(after.Value));
        }

        if (minutes >= 1 || after >= 1)
        {
            table.Warn(row, id, "gets no break, which needs both its length ('break') and the longest stretch before it ('break after')");
        }

        return null;
    }
}
