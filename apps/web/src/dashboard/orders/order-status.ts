import type { OrderDetail } from '#contracts';

export const isOpen = ({ status }: OrderDetail): boolean => status !== 'done' && status !== 'cancelled';
