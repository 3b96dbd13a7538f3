using Dispatch.Api.Operations;
using Dispatch.Domain.Input;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Publishing.Closures;

/// <summary>What a closure at a point would close.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record GetSection(string Vault, double? Lat, double? Lon) : IRequest<SectionView>, IValidated
{
    public IEnumerable<InputFault> Faults() =>
        Lat is >= -90 and <= 90 && Lon is >= -180 and <= 180 ? [] : [new("lat", "with lon, must give a point on the earth")];

    internal sealed class Handler(VaultClosures closures) : IRequestHandler<GetSection, SectionView>
    {
        public async Task<SectionView> Handle(GetSection request, CancellationToken cancellationToken) => VaultClosures.RequireSectionAt(
            await closures.LatestNetworkAsync(request.Vault, cancellationToken), new(request.Lat!.Value, request.Lon!.Value));
    }
}
