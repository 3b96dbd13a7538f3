using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

internal sealed record AssignCrew(DayPath Day, string Vehicle, int Trip, IReadOnlyList<string> Members, Caller Caller) : IRequest<Noted>
{
    internal sealed class Handler(RoadDesk desk) : IRequestHandler<AssignCrew, Noted>
    {
        public async Task<Noted> Handle(AssignCrew request, CancellationToken cancellationToken) =>
            new(await desk.DecideAsync(request.Day, request.Caller.Origin, scene =>
                ReportRules.AssignCrew(scene.Day, request.Vehicle, request.Trip, request.Members), cancellationToken));
    }
}
