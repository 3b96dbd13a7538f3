using Dispatch.Domain.Input;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Exports;
using MediatR;

namespace Dispatch.Intake.Uploads;

internal sealed record TemplateFile(byte[] Content, string ContentType, string Name);

[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record GetTemplate(string Name, string Format) : IRequest<TemplateFile>
{
    internal sealed class Handler : IRequestHandler<GetTemplate, TemplateFile>
    {
        public Task<TemplateFile> Handle(GetTemplate request, CancellationToken cancellationToken)
        {
            var (name, format) = request;
            if (!SheetTemplates.Names.Contains(name))
            {
                throw new BadInputException("name", $"must be one of {string.Join(", ", SheetTemplates.Names)}");
            }

            return Task.FromResult<TemplateFile>(format switch
            {
                "csv" => new(SheetTemplates.Csv(name), SheetTemplates.CsvType, $"{name}.csv"),
                "xlsx" => new(SheetTemplates.Workbook(name), SheetTemplates.WorkbookType, $"{name}.xlsx"),
                _ => throw new BadInputException("format", "must be csv or xlsx"),
            });
        }
    }
}
