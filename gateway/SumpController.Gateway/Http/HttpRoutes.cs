using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SumpController.Gateway.Hosting;

namespace SumpController.Gateway.Http;

/// <summary>Everything that the gateway answers over HTTP.</summary>
internal static class HttpRoutes
{
    public static void AddServices(IServiceCollection services, GatewayParts parts) => services.AddSingleton(parts);

    public static void Map(WebApplication app, GatewayParts parts)
    {
        app.MapGet("/healthz", (HttpContext context) =>
        {
            var trouble = parts.Core.Writer.Failure is not null ? "the database cannot be written" : parts.Core.HasBroker ? null : "no connection to the broker";
            context.Response.StatusCode = trouble is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
            return context.Response.WriteAsync((trouble ?? "ok") + "\n");
        });
    }
}
