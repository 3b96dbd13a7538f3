using Dispatch.Domain.Input;
using Dispatch.Formats.Json;
using Dispatch.Studies.Relief.Solving;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Relief;

internal static class ReliefReader
{
    public static ReliefCase Read(JsonField root)
    {
        FormatVersion.Check(root);
        int periods = root["periods"].Periods();
        var vehicles = root["vehicles"];
        var fleet = new Fleet(
            vehicles["count"].WholeNumber(1, Fields.MostVehicles),
            vehicles["kg"].Positive(),
            vehicles["cubicMetres"].Positive(),
            vehicles["minutesPerPeriod"].Positive());

        var (itemIds, areaIds) = (new HashSet<string>(), new HashSet<string>());
        Item[] items = [.. root["items"].AtLeastOne(100).Select(item => new Item(
            item["id"].Id(itemIds),
            item["kg"].Quantity(),
            item["cubicMetres"].Quantity(),
            item["gracePeriods"].WholeNumber(0, 10 * Fields.MostPeriods),
            [.. item["latePenalties"].AtLeastOne(Fields.MostPeriods).Select(Fields.Quantity)],
            item["unmetPenalty"].Quantity()))];
        string[] ids = [.. items.Select(item => item.Id)];
        Area[] areas =
            [.. root["areas"].AtLeastOne(1000).Select(area => new Area(area["id"].Id(areaIds), area["demand"].Demand(ids, periods)))];
        var minutes = root["minutes"].Matrix(areas.Length == 0 ? 0 : areas.Length + 1, "place, the depot first");
        root.ThrowIfFaulty();

        var study = new ReliefCase(periods, fleet, items, areas, minutes);
        InputFault[] faults = [.. Impossibilities(study)];
        return faults.Length == 0 ? study : throw new BadInputException(faults);
    }

    private static IEnumerable<InputFault> Impossibilities(ReliefCase study)
    {
        for (int j = 0; j < study.Areas.Length; j++)
        {
            double shortest = Tour.To(study, j).Minutes;
            if (shortest > study.Vehicles.MinutesPerPeriod && study.Areas[j].Asked > 0)
            {
                string advice = Detours.LeastMinutes(study, j) > study.Vehicles.MinutesPerPeriod
                    ? ""
                    : "; a tour passes no area twice, so let minutes hold the quickest ways, through other areas if need be";
                yield return new($"areas[{j}]", $"{study.Areas[j].Id} cannot be reached: there and back takes {shortest} minutes, "
                    + $"and vehicles.minutesPerPeriod is {study.Vehicles.MinutesPerPeriod}{advice}");
            }
            else if (shortest == 0)
            {
                yield return new($"minutes[0][{j + 1}]", $"the way to {study.Areas[j].Id} and back must take some time");
            }
        }
    }
}
