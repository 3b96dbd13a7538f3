using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Publishing.Reports.Driven;

internal enum ReportName
{
    Service,
    Cash,
    Fleet,
    Risk,
}

/// <summary>Answers with the report of that name, of the days that are over.</summary>
[OpenTo(Role.Manager, Role.Dispatcher)]
internal sealed record GetReport(ReportName Name, DayRange Range, string Format) : IRequest<object>, IValidated
{
    public IEnumerable<InputFault> Faults() => Format is "json" or "csv" or "xlsx"
        ? Range.Faults()
        : Range.Faults().Append(new("format", $"{Quote.Of(Format)} is not 'json', 'csv' or 'xlsx'"));

    internal sealed class Handler(DayReports days) : IRequestHandler<GetReport, object>
    {
        public async Task<object> Handle(GetReport request, CancellationToken cancellationToken)
        {
            Task<ReportedDays<TRow>> ReadAsync<TRow>() =>
                days.ReadAsync<TRow>(request.Range, DomainJson.NameOf(request.Name), cancellationToken);
            return request.Name switch
            {
                ReportName.Service => Of(await ReadAsync<ServiceRow>()),
                ReportName.Cash => Of(await ReadAsync<CashRow>()),
                ReportName.Fleet => Of(await ReadAsync<FleetRow>()),
                _ => Of(await ReadAsync<RiskRow>()),
            };
        }

        private static ServiceReport Of(ReportedDays<ServiceRow> found) => new(found.Days, ServiceTotals.Of(found.Rows), found.Rows);

        private static RiskReport Of(ReportedDays<RiskRow> found) => new(found.Days, found.Currency, RiskTotals.Of(found.Rows), found.Rows);

        private static FleetReport Of(ReportedDays<FleetRow> found)
        {
            var byVehicle = found.Rows.GroupBy(row => row.Vehicle).OrderBy(rows => rows.Key, StringComparer.Ordinal)
                .Select(rows => FleetTotal.Of(rows.Key, [.. rows]));
            return new(found.Days, found.Currency, FleetTotal.Of(vehicle: null, found.Rows), [.. byVehicle], found.Rows);
        }

        private static CashReport Of(ReportedDays<CashRow> found)
        {
            var rows = found.Currency is null
                ? found.Rows
                : found.Rows.ConvertAll(row => row.Currency is null ? row with { Currency = found.Currency } : row);
            var byCurrency = rows.GroupBy(row => row.Currency).Select(same => CashTotal.Of([.. same]) with { Site = null, Name = null })
                .OrderBy(total => total.Currency, StringComparer.Ordinal)
                .ToList();
            var bySite = rows.GroupBy(row => (row.Site, row.Currency)).Select(same => CashTotal.Of([.. same]))
                .OrderBy(total => total.Site, StringComparer.Ordinal).ThenBy(total => total.Currency, StringComparer.Ordinal);
            return new(
                found.Days, found.Currency, byCurrency.Sum(total => total.DeliveredValue), byCurrency.Sum(total => total.CollectedValue),
                byCurrency, [.. bySite], rows);
        }
    }
}
