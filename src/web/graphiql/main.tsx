import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createRoot } from 'react-dom/client';
import example from '../../../examples/solve.graphql?raw';
import { openSocket } from '../client/socket.js';
import { authorization, savedToken } from '../client/token.js';
import './page.css';

// A token from the dashboard's sign-in holds here too. GraphiQL keeps its editors' text over a reload.
savedToken.subscribe(() => location.reload());
const transport = createTransport({
  url: '/graphql',
  headers: authorization(),
  subscriptionClient: openSocket(),
  enableIncrementalDelivery: false,
});

createRoot(document.getElementById('root')!).render(
  <GraphiQL transport={transport} defaultQuery={example} brand={<a href="/">kcover</a>} />,
);
