using System.Reflection;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using MediatR;
using Microsoft.AspNetCore.Builder;

namespace Dispatch.Platform.UseCases;

/// <summary>The roles that may run a use case.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OpenToAttribute(params Role[] roles) : Attribute
{
    public Role[] Roles => roles;
}

/// <summary>A use case about one day of one vault.</summary>
internal interface IDayRequest
{
    DayPath Day { get; }
}

/// <summary>Holds each use case to its own roles, by whichever route it is reached. One that names none is closed to all.</summary>
internal sealed class Authorisation<TRequest, TAnswer>(CurrentCall call) : IPipelineBehavior<TRequest, TAnswer>
    where TRequest : notnull
{
    private readonly OpenToAttribute? _open = typeof(TRequest).GetCustomAttribute<OpenToAttribute>();

    public Task<TAnswer> Handle(TRequest request, RequestHandlerDelegate<TAnswer> next, CancellationToken cancellationToken) =>
        Admits(request) ? next(cancellationToken) : throw new NotAuthorisedException();

    private bool Admits(TRequest request)
    {
        if (call.Caller is not { } caller)
        {
            return false;
        }

        bool isOwnVault = request is not IDayRequest ofDay || ofDay.Day.Vault == caller.Vault;
        return isOwnVault && _open is not null && _open.Roles.Contains(caller.Role);
    }
}

internal sealed class NotAuthorisedException() : Exception("The caller may not run this use case.");

internal static class UseCaseRoutes
{
    /// <summary>Opens a route to its use case's roles, so that others are turned away before their body is read.</summary>
    public static RouteHandlerBuilder AllowAs<TUseCase>(this RouteHandlerBuilder route)
        where TUseCase : IBaseRequest => route.Allow(typeof(TUseCase).GetCustomAttribute<OpenToAttribute>()!.Roles);
}
