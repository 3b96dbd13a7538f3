using Dispatch.Domain.Input;
using Dispatch.Formats.Json;
using Dispatch.Studies.Running;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production;

internal static class ProductionReader
{
    public static ProductionCase Read(JsonField root)
    {
        FormatVersion.Check(root);
        var (periods, unitValue) = (root["periods"].Periods(), root["unitValue"].Quantity());
        var (productIds, customerIds) = (new HashSet<string>(), new HashSet<string>());
        Product[] products = [.. root["products"].AtLeastOne(100).Select(product => new Product(
            product["id"].Id(productIds), product["unitCost"].Quantity(), product["setupCost"].Quantity(),
            product["outsourceCost"].Quantity()))];
        string[] ids = [.. products.Select(product => product.Id)];
        var (plant, vehicles) = (root["plant"], root["vehicles"]);
        var (capacity, plantStore) = (plant["capacity"].Quantity(), StoreOf(plant, ids));
        Customer[] customers = [.. root["customers"].AtLeastOne(1000).Select(customer =>
            new Customer(customer["id"].Id(customerIds), StoreOf(customer, ids), customer["demand"].Demand(ids, periods)))];
        var fleet =
            new Fleet(vehicles["count"].WholeNumber(1, Fields.MostVehicles), vehicles["capacity"].Positive(), vehicles["value"].Quantity());

        double[][] Links(string name, double most) =>
            root[name].Matrix(customers.Length == 0 ? 0 : customers.Length + 1, "place, the plant first", most);
        var (travelCost, probability, severity) = (Links("travelCost", 1e12), Links("accidentProbability", 1), Links("severity", 1));
        root.ThrowIfFaulty();

        // A vehicle that stays at home drives no link, whatever the diagonal says.
        double[][] Between(Func<int, int, double> link) =>
            Table.Of(travelCost.Length, travelCost.Length, (a, b) => a == b ? 0 : link(a, b));
        var study = new ProductionCase(
            periods, unitValue, products, capacity, plantStore, customers, fleet with { Count = Math.Min(fleet.Count, customers.Length) },
            Between((a, b) => travelCost[a][b]), Between((a, b) => probability[a][b] * severity[a][b]));
        InputFault[] faults = [.. Impossibilities(study)];
        return faults.Length == 0 ? study : throw new BadInputException(faults);
    }

    private static Store StoreOf(JsonField store, string[] ids) => new(
        store["storage"].Quantity(),
        Table.Of(ids.Length, p => store["holdingCost"][ids[p]].Quantity()),
        store["initial"].Optional.ById(ids, Fields.Quantity, 0));

    // Anything can be bought, so only stock that has nowhere to go makes a case impossible.
    private static IEnumerable<InputFault> Impossibilities(ProductionCase study)
    {
        double[] leftOver =
            Array.ConvertAll(study.Customers, c => c.Store.Initial.Select((stock, p) => Math.Max(0, stock - c.Demand[p][0])).Sum());
        foreach (var (c, customer) in study.Customers.Index().Where(customer => leftOver[customer.Index] > customer.Item.Store.Storage))
        {
            yield return new($"customers[{c}].initial",
                $"{customer.Id} still holds {leftOver[c]} after period 1, and its storage is {customer.Store.Storage}");
        }

        double surplus = study.Plant.Initial.Sum() - study.Plant.Storage;
        double outlet = Math.Min(study.Vehicles.Count * study.Vehicles.Capacity, study.Customers.Sum(customer =>
            Math.Clamp(customer.Store.Storage - customer.Store.Initial.Sum() + customer.Demand.Sum(ofProduct => ofProduct[0]), 0,
                study.Vehicles.Capacity)));
        if (surplus > outlet)
        {
            yield return new(
                "plant.initial", $"is {surplus} more than plant.storage, and vehicles and customers can take only {outlet} in period 1");
        }
    }
}
