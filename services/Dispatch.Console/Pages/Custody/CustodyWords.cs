using Dispatch.Api.Custody;

namespace Dispatch.WebConsole;

internal static class CustodyWords
{
    public static string Of(Words words, NamedFigure figure)
    {
        string amount = words.Money(figure.Amount);
        return figure.Figure switch
        {
            Figure.Ordered => words["Ordered {0}", amount],
            Figure.Packed => words["Packed {0}", amount],
            Figure.HandedToCrew => words["Handed to the crew {0}", amount],
            Figure.Loaded => words["Crew loaded {0}", amount],
            Figure.Delivered => words["Crew delivered {0}", amount],
            Figure.Received => words["Branch received {0}", amount],
            Figure.Collected => words["Crew collected {0}", amount],
            Figure.HandedOver => words["Branch handed over {0}", amount],
            Figure.DueBack => words["Due back {0}", amount],
            Figure.Returned => words["Crew handed in {0}", amount],
            _ => words["Vault counted {0}", amount],
        };
    }

    /// <summary>A case has a zero for a stop that the crew never reported, too, so its zero must not read as the crew's word.</summary>
    public static string InCase(Words words, NamedFigure figure) => figure switch
    {
        { Figure: Figure.Delivered, Amount: 0 } => words["The crew did not report a delivery"],
        { Figure: Figure.Collected, Amount: 0 } => words["The crew did not report a collection"],
        _ => Of(words, figure),
    };

    public static string Of(Words words, DiscrepancyKind kind) => kind switch
    {
        DiscrepancyKind.Packing => words["At the packing"],
        DiscrepancyKind.Loading => words["At the loading"],
        DiscrepancyKind.Delivery => words["At the delivery"],
        DiscrepancyKind.Collection => words["At the collection"],
        DiscrepancyKind.Return => words["At the return to the vault"],
        _ => words["Disputed by the branch"],
    };

    public static string Of(Words words, PickLine line) => line switch
    {
        { Denomination: null } => words["In any notes"],
        { Coin: true } => words["Coins of {0}", words.Amount(line.Denomination)],
        _ => words["Notes of {0}", words.Amount(line.Denomination)],
    };
}
