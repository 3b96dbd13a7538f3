using Dispatch.Domain.Networks;
using Dispatch.Platform.Storage;
using NodaTime;

namespace Dispatch.Intake.Fleet;

/// <summary>These vans, and no others, differ from their usual selves on this date.</summary>
internal sealed record DayFleetSet(LocalDate Date, IReadOnlyList<VehicleDay> Vehicles, string By);

/// <param name="Editors">Like those who edit its demands, they may not approve the day.</param>
internal sealed record DayFleet(LocalDate Date, IReadOnlyList<VehicleDay> Vehicles, IReadOnlyList<string> Editors)
{
    public string Version() => BlobStore.HashOf(BlobJson.BytesOf(Vehicles));

    public DayFleet After(DayFleetSet set) => this with { Vehicles = set.Vehicles, Editors = [.. Editors.Union([set.By])] };
}
