using System.Security.Cryptography;
using Dispatch.Api.Custody;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using MediatR;

namespace Dispatch.Publishing.Custody.UseCases;

/// <summary>Earlier codes stay good until they are used: a phone with no signal may hold one.</summary>
[OpenTo(Role.Branch)]
internal sealed record IssueCode(DayPath Day, string Site, Caller Caller) : IRequest<OneTimeCode>, IDayRequest
{
    private const int Digits = 6;
    private const int SaltLength = 16;

    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<IssueCode, OneTimeCode>
    {
        public async Task<OneTimeCode> Handle(IssueCode request, CancellationToken cancellationToken)
        {
            var (path, site, caller) = request;
            string code = RandomNumberGenerator.GetString("0123456789", Digits);
            string salt = RandomNumberGenerator.GetHexString(SaltLength, lowercase: true);
            await recorder.DecideAsync(
                path, ReceiptRules.OriginOf(caller),
                context => ReceiptRules.IssueCode(context.Day, site, code, salt, Stamp.Of(caller, context.Now)), cancellationToken);
            return new(code);
        }
    }
}
