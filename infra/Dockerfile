FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# The console's browser libraries come from npm.
RUN apt-get update && apt-get install -y --no-install-recommends npm && rm -rf /var/lib/apt/lists/*
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY . .
# The tag moves with each SDK, whose new warnings must not stop a release from building. CI holds the code to them.
RUN dotnet publish services/Dispatch.App --configuration Release --use-current-runtime --no-self-contained --output /opt/dispatch \
    -p:TreatWarningsAsErrors=false -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# curl is for the health check, and PostgreSQL's client for `dispatch backup`. New volumes take their owner from these folders.
RUN apt-get update && apt-get install -y --no-install-recommends curl postgresql-client && rm -rf /var/lib/apt/lists/* \
    && install -d -o app -g app /etc/dispatch && install -d -o app -g app -m 700 /home/app/.dispatch
COPY --from=build /opt/dispatch /opt/dispatch
USER app
WORKDIR /home/app
EXPOSE 8080
ENTRYPOINT ["/opt/dispatch/dispatch"]
