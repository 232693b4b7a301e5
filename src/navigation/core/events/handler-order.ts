let lastOrder = 0;

/**
 * A ticket that outranks every earlier one. React renders parents first but runs their effects last, so a component
 * takes its ticket while rendering and passes it as `order` when its effect adds the handler.
 */
export function nextHandlerOrder(): number {
  lastOrder += 1;
  return lastOrder;
}
