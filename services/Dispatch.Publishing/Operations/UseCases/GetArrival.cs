using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Answers;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Branch, Role.Dispatcher)]
internal sealed record GetArrival(DayPath Day, string Site) : IRequest<Arrival>, IDayRequest
{
    internal sealed class Handler(DayReader days) : IRequestHandler<GetArrival, Arrival>
    {
        public async Task<Arrival> Handle(GetArrival request, CancellationToken cancellationToken)
        {
            var day = await days.FindAsync(request.Day, cancellationToken);
            return Arrivals.Of(request.Day.Date, request.Site, day);
        }
    }
}
