FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build
# Prisma's command line and TypeScript are optional peers of its client, so --omit=dev alone would keep them.
RUN npm prune --omit=dev --omit=optional --ignore-scripts
# The client has twenty query compilers, for five databases, and loads one.
RUN find node_modules/@prisma/client/runtime -name 'query_compiler_*' ! -name '*_fast_bg.postgresql.*mjs' -delete

FROM node:24-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /app/package.json /app/schema.graphql /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/prisma prisma
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli/main.js /usr/local/bin/kcover
USER node
EXPOSE 4000
ENTRYPOINT ["kcover"]
CMD ["serve", "--host", "0.0.0.0"]
