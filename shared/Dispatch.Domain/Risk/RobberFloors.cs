namespace Dispatch.Domain.Risk;

/// <summary>Proven: no lottery that serves the day's sites holds the kerb robber, or the street robber, to less.</summary>
/// <param name="Street">Null with no map.</param>
internal sealed record RobberFloors(double Kerb, double? Street)
{
    public RobberFigures AddTo(RobberFigures figures) => figures.Robber switch
    {
        Robber.Kerb => figures with { Floor = Kerb },
        Robber.Street => figures with { Floor = Street },
        _ => figures,
    };
}
