namespace Dispatch.Studies.Production;

/// <summary>One plant supplies customers with several products over several periods (Salehi Sarbijan and Behnamian).</summary>
/// <param name="TravelCost">Between places: the plant is 0, and customer c is c + 1.</param>
/// <param name="Risk">Between places: an accident's probability times its severity.</param>
internal sealed record ProductionCase(
    int Periods, double UnitValue, Product[] Products, double Capacity, Store Plant, Customer[] Customers, Fleet Vehicles,
    double[][] TravelCost, double[][] Risk);

internal sealed record Product(string Id, double UnitCost, double SetupCost, double OutsourceCost);

/// <param name="HoldingCost">By product, as is <paramref name="Initial"/>.</param>
internal sealed record Store(double Storage, double[] HoldingCost, double[] Initial);

/// <param name="Demand">By product and period.</param>
internal sealed record Customer(string Id, Store Store, double[][] Demand);

internal sealed record Fleet(int Count, double Capacity, double Value);
